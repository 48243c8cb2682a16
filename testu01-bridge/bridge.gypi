# The executable that runs TestU01. binding.gyp includes this file.
{
  "targets": [
    {
      "target_name": "testu01-bridge",
      "type": "executable",
      "includes": ["words/words.gypi"],
      "sources": ["call.c", "command.c", "events.c", "input.c", "main.c", "testu01.c"],
      "dependencies": ["dispatch"],
      "libraries": ["-ldl", "-lm"],
      "conditions": [
        ["target_arch=='x64'",
         {"dependencies": ["tests-sse2", "tests-avx2", "tests-avx512"]},
         {"dependencies": ["tests-portable"]}],
      ],
    },
  ],
  "conditions": [
    ["target_arch=='x64'", {"targets": [
      {
        "target_name": "tests-sse2",
        "includes": ["tests/tests.gypi"],
        "defines": ["KIND_SET=sse2", "VECTOR_BYTES=16"],
      },
      {
        "target_name": "tests-avx2",
        "includes": ["tests/tests.gypi"],
        "defines": ["KIND_SET=avx2", "VECTOR_BYTES=32"],
        "cflags": ["-mavx2", "-mpopcnt", "-mbmi", "-mbmi2"],
        "xcode_settings": {"OTHER_CFLAGS": ["-mavx2", "-mpopcnt", "-mbmi", "-mbmi2"]},
      },
      {
        "target_name": "tests-avx512",
        "includes": ["tests/tests.gypi"],
        "defines": ["KIND_SET=avx512", "VECTOR_BYTES=64"],
        "cflags": ["-mavx512f", "-mavx512dq", "-mavx512bw", "-mavx512vl", "-mpopcnt", "-mbmi", "-mbmi2"],
        "xcode_settings": {
          "OTHER_CFLAGS": ["-mavx512f", "-mavx512dq", "-mavx512bw", "-mavx512vl", "-mpopcnt", "-mbmi", "-mbmi2"],
        },
      },
    ]}, {"targets": [
      {
        "target_name": "tests-portable",
        "includes": ["tests/tests.gypi"],
        "defines": ["KIND_SET=portable", "VECTOR_BYTES=16"],
      },
    ]}],
  ],
}
