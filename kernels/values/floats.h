// Words to floats; src/streams/values.ts is the reference.
#pragma once

#include "../vector/doubles.h"

namespace {

// Fills `out` with the vectors that `make` gives, each from the words at its argument. A value takes Words words.
template <size_t Words, class Value, class Make>
INLINE void mapWords(const uint32_t *words, size_t count, Value *out, Make make) {
  constexpr size_t BYTES = sizeof(make(words)), STEP = BYTES / sizeof(Value);
  if (count < STEP) {
    uint32_t padded[STEP * Words] = {};
    memcpy(padded, words, 4 * Words * count);
    const auto values = make(padded);
    memcpy(out, &values, count * sizeof(Value));
    return;
  }
  // A store that straddles two cache lines is slow. So only the first and the last may, and they overlap the others.
  store(out, make(words));
  size_t i = STEP - uintptr_t(out) % BYTES / sizeof(Value);
  _Pragma("GCC unroll 2") for (; i + STEP < count; i += STEP) store(out + i, make(words + Words * i));
  store(out + count - STEP, make(words + Words * (count - STEP)));
}

// The first word's top 27 bits, as a fraction, plus 2^20.
INLINE F64 upperPart(U64 pairs) { return (F64)((pairs & 0xffffffe0) | powerBits(20)); }

// The double k / 2^53, where k is the top 27 bits of one word and then the top 26 of the next. Both sums are exact.
INLINE F64 cells(const uint32_t *words) {
  const U64 pairs = load<U64>(words);
  return (upperPart(pairs) - (0x1p20 + 0.5)) + (F64)(pairs >> 38 | powerBits(-1));
}

// As `cells`, but (k + ½) / 2^53 − ½, which is also a double.
INLINE F64 centredCells(const uint32_t *words) {
  const U64 pairs = load<U64>(words);
  return (upperPart(pairs) - (0x1p20 + 0.75)) + (F64)(pairs >> 37 | (powerBits(-2) | 1));
}

template <class Floats>
INLINE Floats belowOne(Floats values) {
  const Floats largest = Floats{} + (1 - 0x1p-24f);
  return values < largest ? values : largest;
}

void makeFloat32(double unit, const uint32_t *words, size_t count, float *out) {
  // Scaling by a power of two is exact, so rounding the word is the only rounding.
  if (unit == 0x1p-32) {
    return mapWords<1>(words, count, out,
                       [](const uint32_t *at) { return belowOne(__builtin_convertvector(load(at), F32) * 0x1p-32f); });
  }
  typedef float Half __attribute__((vector_size(VECTOR_BYTES / 2)));
  mapWords<1>(words, count, out,
              [=](const uint32_t *at) { return belowOne(__builtin_convertvector(loadAsDoubles(at) * unit, Half)); });
}

void makeFloat64(double unit, const uint32_t *words, size_t count, double *out) {
  mapWords<1>(words, count, out, [=](const uint32_t *at) { return loadAsDoubles(at) * unit; });
}

void makeFloat53(const uint32_t *words, size_t count, double *out) {
  mapWords<2>(words, count, out, [](const uint32_t *at) { return cells(at); });
}

void makeUniform(double low, double high, const uint32_t *words, size_t count, double *out) {
  // Subtracting 0 spreads a value over the lanes and, unlike adding 0, keeps the sign of −0.
  const F64 lows = low - F64{};
  mapWords<2>(words, count, out, [=](const uint32_t *at) {
    const F64 values = lows + product(cells(at), high - low);
    return values < high ? values : lows;
  });
}

}  // namespace
