// The Mersenne Twister; src/generators/mt19937.ts is the reference.
#pragma once

#include "engines/twister.h"

namespace {

struct Mt19937 {
  static constexpr size_t CONSTANTS = 0, VECTORS = 4;

  Mt19937(const uint32_t *, size_t) {}

  static constexpr size_t shortLag() { return 624 - 397; }

  template <class Word>
  static INLINE Word next(const uint32_t *x) {
    // Opaque, or the compiler loads it twice.
    const Word following = opaque(load<Word>(x + 1));
    const Word joined = mergeBits(load<Word>(x), 0x80000000, following);
    return xorAll(joined >> 1, load<Word>(x + 397), byParity(following, 0, 0x9908b0df));
  }

  template <class Word>
  static INLINE Word temper(const uint32_t *, Word z) {
    z ^= z >> 11;
    z = maskThenXor(z << 7, 0x9d2c5680, z);
    z = maskThenXor(z << 15, 0xefc60000, z);
    return z ^ z >> 18;
  }
};

}  // namespace
