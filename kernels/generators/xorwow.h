// XORWOW; src/generators/xorwow.ts is the reference.
#pragma once

#include "engines/register.h"

namespace {

struct Xorwow {
  static constexpr int WORDS = 6, LINEAR = 5, DEGREE = 160;

  template <class Word>
  static INLINE Word step(Word (&v)[WORDS]) {
    const Word e = v[0] ^ v[0] >> 2;
    UNROLLED for (int i = 0; i < 4; i++) v[i] = v[i + 1];
    v[4] = xorAll(v[4] << 4, v[4], e ^ (e + e));
    v[5] += 362437;
    return v[4] + v[5];
  }
};

}  // namespace
