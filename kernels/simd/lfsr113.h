// LFSR113; src/generators/lfsr113.ts is the reference.
#pragma once

#include "register.h"

namespace {

struct Lfsr113 {
  static constexpr int WORDS = 4, LINEAR = 4, DEGREE = 113;

  template <class Word>
  static INLINE Word step(Word (&z)[WORDS]) {
    z[0] = (z[0] & ~1u) << 18 ^ (z[0] << 6 ^ z[0]) >> 13;
    z[1] = (z[1] & ~7u) << 2 ^ (z[1] << 2 ^ z[1]) >> 27;
    z[2] = (z[2] & ~15u) << 7 ^ (z[2] << 13 ^ z[2]) >> 21;
    z[3] = (z[3] & ~127u) << 13 ^ (z[3] << 3 ^ z[3]) >> 12;
    return z[0] ^ z[1] ^ z[2] ^ z[3];
  }
};

}  // namespace
