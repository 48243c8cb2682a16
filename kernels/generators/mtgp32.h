// MTGP32; src/generators/engines/mtgp32-set.ts is the reference.
#pragma once

#include "engines/twister.h"

namespace {

class Mtgp32 {
  uint32_t pos, sh1, sh2, mask, size;
  // Copies, so that the compiler knows that no store changes them.
  uint32_t recursion[16], tempering[16];

  template <class Word>
  INLINE Word at(const uint32_t *x, size_t index) const {
    return loadRecent<Word>(x + size, size - index);
  }

 public:
  static constexpr size_t CONSTANTS = 36, VECTORS = 3;

  // Constants that are out of range give wrong words, but never a wild read.
  Mtgp32(const uint32_t *constants, size_t size)
      : pos(constants[0] - 1 < size - 1 ? constants[0] : 1),
        sh1(constants[1] & 31),
        sh2(constants[2] & 31),
        mask(constants[3]),
        size(size) {
    memcpy(recursion, constants + 4, sizeof recursion);
    memcpy(tempering, constants + 20, sizeof tempering);
  }

  size_t shortLag() const { return size - pos; }

  template <class Word>
  INLINE Word next(const uint32_t *x) const {
    const Word a = maskThenXor(at<Word>(x, 0), mask, at<Word>(x, 1));
    const Word y = xorAll(at<Word>(x, pos) >> sh2, a << sh1, a);
    return y ^ lookUpLinear(recursion, y);
  }

  template <class Word>
  INLINE Word temper(const uint32_t *x, Word word) const {
    Word h = at<Word>(x, pos - 1);
    // Only the lower 16 bits matter. AVX2 is short of units for shifts, so there a load two bytes on brings the upper
    // ones.
    h ^= sizeof h == 32 ? load<Word>((const char *)(x + pos) - 2) : h >> 16;
    return word ^ lookUpLinear(tempering, h ^ h >> 8);
  }
};

}  // namespace
