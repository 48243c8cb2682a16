// The Mersenne Twister; src/generators/mt19937.ts is the reference.
#pragma once

#include "linear.h"

namespace {

struct Mt19937 {
  static constexpr size_t SIZE = 624;

  static INLINE U32 next(const uint32_t *x) {
    const U32 following = load(x + 1);
    const U32 joined = (load(x) & 0x80000000) | (following & 0x7fffffff);
    return load(x + 397) ^ joined >> 1 ^ ((U32)((I32)(following << 31) >> 31) & 0x9908b0df);
  }

  static INLINE U32 temper(U32 z) {
    z ^= z >> 11;
    z ^= z << 7 & 0x9d2c5680;
    z ^= z << 15 & 0xefc60000;
    return z ^ z >> 18;
  }
};

}  // namespace
