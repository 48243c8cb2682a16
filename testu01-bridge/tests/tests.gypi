# The counting loops for one instruction set. bridge.gypi includes this file in each set's target.
{
  "type": "static_library",
  "sources": ["bits.cpp", "points.cpp", "values.cpp"],
  # A fused multiply-add would round differently from the library. The loops are vectorised by hand, so -O3 would only
  # take longer to compile.
  "cflags_cc!": ["-ffp-contract=fast"],
  "cflags_cc": ["-ffp-contract=off", "-O2"],
  "xcode_settings": {"OTHER_CFLAGS": ["-ffp-contract=off", "-O2"]},
}
