# The executable that runs TestU01. binding.gyp includes this file.
{
  "targets": [
    {
      "target_name": "testu01-bridge",
      "type": "executable",
      "includes": ["words/words.gypi"],
      "sources": ["events.c", "main.c", "scan.c", "testu01.c"],
      "dependencies": ["dispatch"],
      "libraries": ["-ldl"],
    },
  ],
}
