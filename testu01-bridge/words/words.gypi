# Where the bridge gets its words. bridge.gypi includes this file in the executable's target.
{
  "sources": ["code.c", "descriptors.c", "kernel.c", "pump.c", "reverse.c", "server.c", "supervisor.c", "words.c"],
  "libraries": ["-lm", "-pthread"],
}
