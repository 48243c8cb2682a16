// What the counting loops need beyond the generators' vector layer. All their intrinsics are here.
#pragma once

#include "../../../kernels/vector/shuffles.h"

namespace {

typedef uint8_t U8 __attribute__((vector_size(VECTOR_BYTES)));

constexpr int WIDE_LANES = LANES / 2;

// These two take numbers and vectors alike.
template <class Value>
INLINE Value least(Value a, Value b) {
  return a < b ? a : b;
}

template <class Value>
INLINE Value most(Value a, Value b) {
  return a > b ? a : b;
}

INLINE long divideUp(long value, long divisor) { return (value + divisor - 1) / divisor; }

// The bits that it takes to write the value.
INLINE int bitLength(uint64_t value) { return value ? 64 - __builtin_clzll(value) : 0; }

// The s bits of a word that follow its first r, for s from 1.
template <class Word>
INLINE Word field(Word word, int r, int s) {
  return word << r >> (32 - s);
}

// Bit i is the highest bit of lane i.
INLINE uint32_t signBits(U32 value) {
#if VECTOR_BYTES == 64 && defined(__AVX512DQ__)
  return _mm512_movepi32_mask((__m512i)value);
#elif VECTOR_BYTES == 32 && defined(__AVX2__)
  return _mm256_movemask_ps((__m256)value);
#elif VECTOR_BYTES == 16 && defined(__SSE2__)
  return _mm_movemask_ps((__m128)value);
#else
  const U32 bits = shiftSigned(value, 31) & U32{1, 2, 4, 8};
  return bits[0] | bits[1] | bits[2] | bits[3];
#endif
}

// Bit i says whether lane i of a is below that of b.
INLINE uint32_t lanesBelow(U32 a, U32 b) {
#if VECTOR_BYTES == 64 && defined(__AVX512F__)
  return _mm512_cmplt_epu32_mask((__m512i)a, (__m512i)b);
#else
  return signBits((U32)(a < b));
#endif
}

// Bit i says whether byte i is at most the limit.
INLINE uint64_t bytesAtMost(U8 bytes, uint8_t limit) {
#if VECTOR_BYTES == 64 && defined(__AVX512BW__)
  return _mm512_cmple_epu8_mask((__m512i)bytes, (__m512i)(U8{} + limit));
#elif VECTOR_BYTES == 32 && defined(__AVX2__)
  return uint32_t(_mm256_movemask_epi8((__m256i)(bytes <= limit)));
#elif VECTOR_BYTES == 16 && defined(__SSE2__)
  return _mm_movemask_epi8((__m128i)(bytes <= limit));
#else
  // The product gathers one bit of each byte in the top byte.
  const U64 ones = (U64)(bytes <= limit) & 0x0101010101010101;
  return ones[0] * 0x0102040810204080 >> 56 | ones[1] * 0x0102040810204080 >> 56 << 8;
#endif
}

// For exponents below 32.
INLINE U32 powerOfTwo(U32 exponent) {
#if VECTOR_BYTES == 16 && defined(__SSE2__)
  // SSE2 cannot shift each lane by its own count, but it can convert floats. It turns 2^31, as any float that is too
  // large, into just that bit.
  return (U32)_mm_cvttps_epi32((__m128)((exponent + 127) << 23));
#else
  return (U32{} + 1) << exponent;
#endif
}

// One bit for each of 64 words, the first in bit 0. `bitsAt(i)` gives those of the vector that starts at word i.
template <class BitsAt>
INLINE uint64_t maskOf64(BitsAt bitsAt) {
  uint64_t mask = 0;
  UNROLLED for (int i = 0; i < 64; i += LANES) mask |= uint64_t{bitsAt(i)} << i;
  return mask;
}

template <int By>
struct LanesUp {
  static constexpr int at(int i) { return LANES + i - By; }
};

// Each lane becomes the sum of itself and the lanes before it.
template <int By = 1>
INLINE U32 runningSums(U32 values) {
  if constexpr (By < LANES) return runningSums<2 * By>(values + shuffle<LanesUp<By>>(U32{}, values));
  return values;
}

// Sums the ones of each byte, for a word or a vector of them.
template <class Word, class Lane>
INLINE Word onesInBytes(Word bits, Lane all) {
  bits -= bits >> 1 & all / 3;
  bits = (bits & all / 5) + (bits >> 2 & all / 5);
  return (bits + (bits >> 4)) & all / 17;
}

INLINE U32 countOnes(U32 bits) {
  bits = onesInBytes(bits, UINT32_MAX);
  bits += bits >> 8;
  return (bits + (bits >> 16)) & 63;
}

INLINE int countOnes(uint64_t bits) {
#if defined(__x86_64__) && !defined(__POPCNT__)
  // The built-in function would be a call.
  return onesInBytes(bits, UINT64_MAX) * 0x0101010101010101 >> 56;
#else
  return __builtin_popcountll(bits);
#endif
}

// Lane i of `columns[c]` becomes word c of row i, for four columns of rows that start `stride` words apart.
INLINE void loadColumns(const uint32_t *words, size_t stride, U32 (&columns)[4]) {
  UNROLLED for (int i = 0; i < 4; i++) {
    const uint32_t *row = words + i * stride;
#if VECTOR_BYTES == 64 && defined(__AVX512F__)
    __m512i parts = _mm512_zextsi128_si512(load<__m128i>(row));
    parts = _mm512_inserti32x4(parts, load<__m128i>(row + 4 * stride), 1);
    parts = _mm512_inserti32x4(parts, load<__m128i>(row + 8 * stride), 2);
    columns[i] = (U32)_mm512_inserti32x4(parts, load<__m128i>(row + 12 * stride), 3);
#elif VECTOR_BYTES == 32 && defined(__AVX2__)
    columns[i] = (U32)_mm256_set_m128i(load<__m128i>(row + 4 * stride), load<__m128i>(row));
#else
    columns[i] = load(row);
#endif
  }
  transposeSquares(columns);
}

// The even and the odd lanes of a vector, each widened to 64 bits.
template <class Vector>
struct Wide {
  Vector even, odd;

  // Writes all lanes in their first order.
  INLINE void storeTo(void *out) const {
    store(out, shuffle<Alternate<0>>((U32)even, (U32)odd));
    store(static_cast<char *>(out) + VECTOR_BYTES, shuffle<Alternate<1>>((U32)even, (U32)odd));
  }

 private:
  template <int Half>
  struct Alternate {
    static constexpr int at(int i) { return i / 2 % 2 * LANES + Half * WIDE_LANES + i / 4 * 2 + i % 2; }
  };
};

INLINE Wide<U64> widen(U32 value) { return {(U64)value & 0xffffffff, (U64)value >> 32}; }

// Each word over 2^32, which is exact.
INLINE Wide<F64> uniforms(U32 words) {
  const Wide<U64> wide = widen(words);
  constexpr uint64_t ONE = uint64_t{0x3ff} << 52;
  return {(F64)(wide.even << 20 | ONE) - 1.0, (F64)(wide.odd << 20 | ONE) - 1.0};
}

}  // namespace
