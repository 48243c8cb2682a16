// HybridTaus; src/generators/hybridtaus.ts is the reference.
#pragma once

#include "register.h"

namespace {

struct HybridTaus {
  static constexpr int WORDS = 4, LINEAR = 3, DEGREE = 88;

  template <class Word>
  static INLINE Word step(Word (&z)[WORDS]) {
    z[0] = (z[0] & ~1u) << 12 ^ (z[0] << 13 ^ z[0]) >> 19;
    z[1] = (z[1] & ~7u) << 4 ^ (z[1] << 2 ^ z[1]) >> 25;
    z[2] = (z[2] & ~15u) << 17 ^ (z[2] << 3 ^ z[2]) >> 11;
    z[3] = times<1664525>(z[3]) + 1013904223;
    return z[0] ^ z[1] ^ z[2] ^ z[3];
  }
};

}  // namespace
