// TestU01 takes every value through these three calls, and from them through two more to the callback.
// Here they read the block directly. The arithmetic is exact, or rounds just as the library's does.
#include "../testu01.h"
#include "../words/words.h"
#include "cells.h"

static inline uint32_t wordOf(unif01_Gen *generator) {
  if (__builtin_expect(generator == wordGenerator && nextInBlock != blockEnd, 1)) return *nextInBlock++;
  return (uint32_t)generator->GetBits(generator->param, generator->state);
}

// The uniform value without its first r bits.
double unif01_StripD(unif01_Gen *generator, int r) { return (wordOf(generator) << r) * 0x1p-32; }

long unif01_StripL(unif01_Gen *generator, int r, long d) {
  if (__builtin_expect(overlappingTest, 0)) announceOverlappingPoint();
  return (long)(d * ((wordOf(generator) << r) * 0x1p-32));
}

// The s bits after the first r.
unsigned long unif01_StripB(unif01_Gen *generator, int r, int s) {
  return (unsigned long)(wordOf(generator) << r) >> (32 - s);
}
