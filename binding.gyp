{
  "includes": ["kernels/sieve/sieve.gypi", "testu01-bridge/bridge.gypi"],
  # Only the kernel libraries get instruction-set flags; the addon chooses among them at run time.
  "variables": {
    "werror%": "<!(node -p \"process.env.PRAND_WERROR ? 1 : 0\")",
    "common_flags": ["-O3", "-fPIC", "-Wall", "-Wextra", "-fno-fast-math"],
  },
  "target_defaults": {
    "cflags": ["<@(common_flags)"],
    "cflags_cc": ["-ffp-contract=fast"],
    "cflags!": ["-fno-omit-frame-pointer"],
    "xcode_settings": {"OTHER_CFLAGS": ["<@(common_flags)"], "CLANG_CXX_LANGUAGE_STANDARD": "c++17"},
    "conditions": [["werror==1", {"cflags": ["-Werror"], "xcode_settings": {"OTHER_CFLAGS": ["-Werror"]}}]],
  },
  "targets": [
    {
      "target_name": "dispatch",
      "type": "static_library",
      "sources": ["kernels/generators/dispatch.c", "kernels/values/values.c"],
      "conditions": [
        ["target_arch=='x64'", {"dependencies": ["sse2", "avx2", "avx512"]}],
        ["target_arch=='arm64'", {"dependencies": ["neon"]}],
      ],
    },
    {
      "target_name": "prand",
      "sources": [
        "kernels/addon/addon.cpp",
        "kernels/creator/irreducible.cpp",
        "kernels/creator/mtgp.cpp",
        "kernels/creator/twister.cpp",
      ],
      "defines": ["NAPI_VERSION=8"],
      "dependencies": ["dispatch"],
    },
  ],
  "conditions": [
    ["target_arch=='x64'", {"targets": [
      {
        "target_name": "sse2",
        "type": "static_library",
        "sources": ["kernels/generators/kernels.cpp", "kernels/values/convert.cpp"],
        "defines": ["KERNEL_SET=sse2Kernels", "CONVERTER=sse2Convert", "VECTOR_BYTES=16"],
      },
      {
        "target_name": "avx2",
        "type": "static_library",
        "sources": ["kernels/generators/kernels.cpp", "kernels/values/convert.cpp"],
        "defines": ["KERNEL_SET=avx2Kernels", "CONVERTER=avx2Convert", "VECTOR_BYTES=32"],
        "cflags": ["-mavx2", "-mfma"],
        "xcode_settings": {"OTHER_CFLAGS": ["-mavx2", "-mfma"]},
      },
      {
        "target_name": "avx512",
        "type": "static_library",
        "sources": ["kernels/generators/kernels.cpp", "kernels/values/convert.cpp"],
        "defines": ["KERNEL_SET=avx512Kernels", "CONVERTER=avx512Convert", "VECTOR_BYTES=64"],
        "cflags": ["-mavx512f", "-mavx512dq", "-mavx512bw", "-mavx512vl", "-mfma"],
        "xcode_settings": {"OTHER_CFLAGS": ["-mavx512f", "-mavx512dq", "-mavx512bw", "-mavx512vl", "-mfma"]},
      },
    ]}],
    ["target_arch=='arm64'", {"targets": [
      {
        "target_name": "neon",
        "type": "static_library",
        "sources": ["kernels/generators/kernels.cpp", "kernels/values/convert.cpp"],
        "defines": ["KERNEL_SET=neonKernels", "CONVERTER=neonConvert", "VECTOR_BYTES=16"],
      },
    ]}],
  ],
}
