// HybridTaus; src/generators/hybridtaus.ts is the reference.
#pragma once

#include "engines/register.h"

namespace {

struct HybridTaus {
  static constexpr int WORDS = 4, LINEAR = 3, DEGREE = 88;

  template <class Word>
  static INLINE Word step(Word (&z)[WORDS]) {
    z[0] = tausworthe<31, 13, 12>(z[0]);
    z[1] = tausworthe<29, 2, 4>(z[1]);
    z[2] = tausworthe<28, 3, 17>(z[2]);
    z[3] = times<1664525>(z[3]) + 1013904223;
    return xorAll(z[0], z[1], z[2]) ^ z[3];
  }
};

}  // namespace
