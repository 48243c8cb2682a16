# The executables that run TestU01. binding.gyp includes this file.
{
  "variables": {
    "bridge": [
      "testu01-bridge/events.c",
      "testu01-bridge/main.c",
      "testu01-bridge/scan.c",
      "testu01-bridge/testu01.c",
      "testu01-bridge/words/words.c",
    ],
  },
  "targets": [
    {
      # TestU01 as it is, for --stock.
      "target_name": "testu01-bridge-stock",
      "type": "executable",
      "sources": ["<@(bridge)"],
      "dependencies": ["dispatch"],
      "libraries": ["-ldl"],
    },
    {
      # The library calls an executable's exported functions in place of its own.
      "target_name": "testu01-bridge",
      "type": "executable",
      "sources": ["<@(bridge)", "tests/cells.c", "tests/rank.c",
                  "tests/sort.c", "tests/strip.c"],
      "dependencies": ["dispatch"],
      # A fused multiply-add would round differently from the library.
      "cflags": ["-ffp-contract=off"],
      "ldflags": ["-rdynamic"],
      "libraries": ["-ldl"],
    },
  ],
}
