// LFSR113; src/generators/lfsr113.ts is the reference.
#pragma once

#include "engines/register.h"

namespace {

struct Lfsr113 {
  static constexpr int WORDS = 4, LINEAR = 4, DEGREE = 113;

  template <class Word>
  static INLINE Word step(Word (&z)[WORDS]) {
    z[0] = tausworthe<31, 6, 18>(z[0]);
    z[1] = tausworthe<29, 2, 2>(z[1]);
    z[2] = tausworthe<28, 13, 7>(z[2]);
    z[3] = tausworthe<25, 3, 13>(z[3]);
    return xorAll(z[0], z[1], z[2]) ^ z[3];
  }
};

}  // namespace
