// Integers in a range, and cells of an alias table; distributions.ts and alias.ts in src/montecarlo are the reference.
#pragma once

#include "floats.h"

namespace {

INLINE void storeIntegers(uint32_t *out, double low, U32 offsets) { store(out, offsets + uint32_t(low)); }

INLINE void storeIntegers(double *out, double low, U32 offsets) {
  uint32_t words[LANES];
  store(words, offsets);
  UNROLLED for (int i = 0; i < LANES; i += DOUBLES) store(out + i, low + loadAsDoubles(words + i));
}

// Lemire's method, for a size up to 2^32. The few vectors with a word to reject are done one word at a time.
template <class Value>
size_t integersFromOneWord(double low, uint64_t size, const uint32_t *words, size_t count, Value *out) {
  const uint32_t rejected = (uint64_t{1} << 32) % size;
  size_t made = 0, i = 0;
  const auto singly = [&](size_t end) {
    for (; i < end; i++) {
      const uint64_t scaled = words[i] * size;
      out[made] = Value(int64_t(low) + int64_t(scaled >> 32));
      made += uint32_t(scaled) >= rejected;
    }
  };
  // Beside the bits of 2^52, the products' low words compare as doubles, which every instruction set can do.
  const auto lowWords = [](U64 products) { return (F64)((products & 0xffffffff) | powerBits(52)); };
  const double least = 0x1p52 + rejected;
  while (i + LANES <= count) {
    const U64 pairs = load<U64>(words + i);
    const U64 even = multiplyLow(pairs, uint32_t(size)), odd = multiplyLow(pairs >> 32, uint32_t(size));
    if (lanesBelow(lowWords(even), least) | lanesBelow(lowWords(odd), least)) {
      singly(i + LANES);
      continue;
    }
    storeIntegers(out + made, low, (U32)(size >> 32 ? pairs : even >> 32 | (odd & 0xffffffff00000000)));
    made += LANES;
    i += LANES;
  }
  singly(count);
  return made;
}

// A quotient that is not whole lies at least 1 / share below the next integer. Its dividend is below 2^53, so that is
// more than rounding adds, and cutting off the fraction is exact.
size_t integersFromTwoWords(double low, uint64_t size, const uint32_t *words, size_t count, double *out) {
  const double share = (uint64_t{1} << 53) / size, limit = share * size;
  size_t made = 0;
  for (size_t i = 0; i < count; i++) {
    const double bits = int64_t{words[2 * i] >> 5} << 26 | words[2 * i + 1] >> 6;
    out[made] = int64_t(low) + int64_t(bits / share);
    made += bits < limit;
  }
  return made;
}

// Looking up the entries is most of the work, and a vector would look them up one by one too.
void drawCells(const uint32_t *entries, uint64_t cells, const uint32_t *words, size_t count, uint32_t *out) {
  _Pragma("GCC unroll 4") for (size_t i = 0; i < count; i++) {
    const uint64_t scaled = words[2 * i] * cells + ((words[2 * i + 1] >> 8) * cells >> 24), column = scaled >> 32;
    const uint32_t own = -uint32_t{uint32_t(scaled) < entries[2 * column]};
    out[i] = (column & own) | (entries[2 * column + 1] & ~own);
  }
}

}  // namespace
