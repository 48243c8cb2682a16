# The sieve's own addon. binding.gyp includes this file, and has the target "dispatch".
{
  "targets": [
    {
      "target_name": "sieve",
      "sources": ["addon.cpp", "sieve.cpp"],
      "defines": ["NAPI_VERSION=8"],
      # The loops that gain from -O3 are in the libraries below. The rest compiles faster without it.
      "cflags_cc": ["-O2", "-ffp-contract=off"],
      "xcode_settings": {"OTHER_CPLUSPLUSFLAGS": ["$(inherited)", "-O2", "-ffp-contract=off"]},
      "dependencies": ["dispatch", "sieve-baseline"],
      "conditions": [["target_arch=='x64'", {"dependencies": ["sieve-avx2", "sieve-avx512"]}]],
    },
    {
      # SSE2 or NEON, which every processor of its architecture has.
      "target_name": "sieve-baseline",
      "type": "static_library",
      "sources": ["loops.cpp"],
      "defines": ["LOOP_SET=baselineLoops", "VECTOR_BYTES=16"],
    },
  ],
  "conditions": [
    ["target_arch=='x64'", {"targets": [
      {
        "target_name": "sieve-avx2",
        "type": "static_library",
        "sources": ["loops.cpp"],
        "defines": ["LOOP_SET=avx2Loops", "VECTOR_BYTES=32"],
        "cflags": ["-mavx2"],
        "xcode_settings": {"OTHER_CFLAGS": ["-mavx2"]},
      },
      {
        "target_name": "sieve-avx512",
        "type": "static_library",
        "sources": ["loops.cpp"],
        "defines": ["LOOP_SET=avx512Loops", "VECTOR_BYTES=64"],
        "cflags": ["-mavx512f", "-mavx512dq", "-mavx512bw", "-mavx512vl"],
        "xcode_settings": {"OTHER_CFLAGS": ["-mavx512f", "-mavx512dq", "-mavx512bw", "-mavx512vl"]},
      },
    ]}],
  ],
}
