// Arithmetic within each lane, where an instruction set does better than the compiler would by itself.
#pragma once

#include "vector.h"

namespace {

INLINE U32 shiftSigned(U32 value, int bits) { return (U32)((I32)value >> bits); }

// Any bitwise function of three values is one AVX-512 instruction, which GCC 12 often misses.
template <class Word, class Function>
INLINE Word bitwise(Word a, Word b, Word c, Function function) {
#if VECTOR_BYTES == 64 && defined(__AVX512F__)
  if constexpr (sizeof(Word) == 64) {
    constexpr int TRUTH_TABLE = function(0xf0, 0xcc, 0xaa) & 0xff;
    return (Word)_mm512_ternarylogic_epi32((__m512i)a, (__m512i)b, (__m512i)c, TRUTH_TABLE);
  }
#endif
  return function(a, b, c);
}

// a ^ b ^ c, of which a may be the last to be ready.
template <class Word>
INLINE Word xorAll(Word a, Word b, Word c) {
  return bitwise(a, b, c, [](auto x, auto y, auto z) { return x ^ (y ^ z); });
}

// (a & mask) ^ b
template <class Word>
INLINE Word maskThenXor(Word a, uint32_t mask, Word b) {
  return bitwise(a, Word{} + mask, b, [](auto x, auto m, auto y) { return (x & m) ^ y; });
}

// The bits of a where the mask is set, and those of b elsewhere.
template <class Word>
INLINE Word mergeBits(Word a, uint32_t mask, Word b) {
  return bitwise(a, Word{} + mask, b, [](auto x, auto m, auto y) { return (x & m) | (y & ~m); });
}

// Where the processor has them: a·b + c with a single rounding, and rounding down to an integer.
#if VECTOR_BYTES == 64 && defined(__AVX512F__)
#define HAS_FUSED_AND_FLOOR
INLINE F64 fused(F64 a, double b, double c) { return _mm512_fmadd_pd(a, F64{} + b, F64{} + c); }
INLINE F64 roundDown(F64 a) { return _mm512_maskz_roundscale_pd(0xff, a, _MM_FROUND_FLOOR); }
#elif VECTOR_BYTES == 32 && defined(__AVX2__) && defined(__FMA__)
#define HAS_FUSED_AND_FLOOR
INLINE F64 fused(F64 a, double b, double c) { return _mm256_fmadd_pd(a, F64{} + b, F64{} + c); }
INLINE F64 roundDown(F64 a) { return _mm256_floor_pd(a); }
#elif VECTOR_BYTES == 16 && defined(__aarch64__)
#define HAS_FUSED_AND_FLOOR
INLINE F64 fused(F64 a, double b, double c) { return vfmaq_n_f64(F64{} + c, a, b); }
INLINE F64 roundDown(F64 a) { return vrndmq_f64(a); }
#endif

// The full products of the low 32 bits of each lane.
INLINE U64 multiplyLow(U64 a, U64 b) {
#if VECTOR_BYTES == 64 && defined(__AVX512F__)
  return (U64)_mm512_maskz_mul_epu32(0xff, (__m512i)a, (__m512i)b);
#elif VECTOR_BYTES == 32 && defined(__AVX2__)
  return (U64)_mm256_mul_epu32((__m256i)a, (__m256i)b);
#elif VECTOR_BYTES == 16 && defined(__SSE2__)
  return (U64)_mm_mul_epu32((__m128i)a, (__m128i)b);
#elif VECTOR_BYTES == 16 && defined(__aarch64__)
  return (U64)vmull_u32(vmovn_u64((uint64x2_t)a), vmovn_u64((uint64x2_t)b));
#else
  return (a & 0xffffffff) * (b & 0xffffffff);
#endif
}

INLINE uint64_t multiplyLow(uint64_t a, uint32_t b) { return uint64_t{uint32_t(a)} * b; }
INLINE U64 multiplyLow(U64 a, uint32_t b) { return multiplyLow(a, U64{} + b); }

// Entry (index mod 16) of a table that is linear over GF(2): the sum of entries 1, 2, 4 and 8 as the index's bits say.
INLINE U32 lookUpLinear(const uint32_t *table, U32 index) {
#if VECTOR_BYTES == 64 && defined(__AVX512F__)
  return (U32)_mm512_maskz_permutexvar_epi32(0xffff, (__m512i)index, (__m512i)load(table));
#elif VECTOR_BYTES == 32 && defined(__AVX2__)
  const auto four = [&](int by, U32 twoBits) {
    const uint32_t a = table[by], b = table[2 * by], both = table[3 * by];
    return (U32)_mm256_permutevar_ps((__m256)U32{0, a, b, both, 0, a, b, both}, (__m256i)twoBits);
  };
  return four(1, index) ^ four(4, index >> 2);
#else
  U32 sum = {};
  UNROLLED for (int bit = 0; bit < 4; bit++) sum ^= shiftSigned(index << (31 - bit), 31) & table[1 << bit];
  return sum;
#endif
}

INLINE uint32_t lookUpLinear(const uint32_t *table, uint32_t index) { return table[index & 15]; }

// One of two constants, as the value is even or odd.
template <class Word>
INLINE Word byParity(Word value, uint32_t even, uint32_t odd) {
#if VECTOR_BYTES == 32 && defined(__AVX2__)
  if constexpr (sizeof(Word) == 32)
    return (U32)_mm256_permutevar_ps((__m256)_mm256_set1_epi64x(uint64_t{odd} << 32 | even), (__m256i)value);
#elif VECTOR_BYTES == 64 && defined(__AVX512F__)
  if constexpr (sizeof(Word) == 64)
    return (U32)_mm512_maskz_permutevar_ps(0xffff, (__m512)_mm512_set1_epi64(uint64_t{odd} << 32 | even),
                                           (__m512i)value);
#endif
  return (-(value & 1) & (even ^ odd)) ^ even;
}

// Brings a value between −p and p to 0 … p − 1, for p below 2^31.
INLINE U32 addIfNegative(U32 value, uint32_t p) {
#if defined(__SSE2__) && !defined(__SSE4_1__)
  return value + (shiftSigned(value, 31) & p);
#else
  const U32 more = value + p;
  return more < value ? more : value;
#endif
}

// GCC turns any product with a constant into shifts and sums. Past one sum the multiplication is faster. Doubling is a
// sum, for which there are more units than for a shift.
template <uint32_t Factor, class Vector>
INLINE Vector times(Vector value) {
  if constexpr (Factor == 2) return opaque(value + value);
  return value * (__builtin_popcount(Factor) > 1 ? opaque(Vector{} + Factor) : Vector{} + Factor);
}

template <uint32_t Factor>
INLINE uint32_t times(uint32_t value) {
  return value * Factor;
}

// Each 16 bits times the factor, of which the upper 16 bits are kept.
template <uint16_t Factor>
INLINE U16 upperProduct(U16 value) {
  [[maybe_unused]] const U16 factor = U16{} + Factor;
#if VECTOR_BYTES == 64 && defined(__AVX512BW__)
  return (U16)_mm512_mulhi_epu16((__m512i)value, (__m512i)factor);
#elif VECTOR_BYTES == 32 && defined(__AVX2__)
  return (U16)_mm256_mulhi_epu16((__m256i)value, (__m256i)factor);
#elif VECTOR_BYTES == 16 && defined(__SSE2__)
  return (U16)_mm_mulhi_epu16((__m128i)value, (__m128i)factor);
#else
  return (U16)(((U32)value & 0xffff) * Factor >> 16 | (((U32)value >> 16) * Factor & 0xffff0000));
#endif
}

}  // namespace
