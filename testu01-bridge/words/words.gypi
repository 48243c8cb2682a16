# Where the bridge gets its words. bridge.gypi includes this file in the executable's target.
{
  "sources": ["reverse.c", "words.c"],
}
