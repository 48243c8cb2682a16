// Vectors of VECTOR_BYTES bytes, in the vector extensions of GCC and Clang. Every intrinsic is in this file.
//
// All kernel code has internal linkage and uses no library templates. Otherwise the linker could merge two copies of
// a function, and run the AVX-512 one on a processor without it.
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(__SSE2__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#define INLINE inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 64")

namespace {

typedef uint32_t U32 __attribute__((vector_size(VECTOR_BYTES)));
typedef int32_t I32 __attribute__((vector_size(VECTOR_BYTES)));
typedef float F32 __attribute__((vector_size(VECTOR_BYTES)));
typedef uint64_t U64 __attribute__((vector_size(VECTOR_BYTES)));
typedef int64_t I64 __attribute__((vector_size(VECTOR_BYTES)));
typedef double F64 __attribute__((vector_size(VECTOR_BYTES)));
__extension__ typedef unsigned __int128 uint128;

constexpr int LANES = VECTOR_BYTES / 4;

template <class Value = U32>
INLINE Value load(const void *from) {
  Value value;
  memcpy(&value, from, sizeof value);
  return value;
}

template <class Value>
INLINE void store(void *to, Value value) {
  memcpy(to, &value, sizeof value);
}

// Lane i of the result is lane Pick::at(i) of a and b laid end to end.
template <class Pick, class Vector, int... Done>
INLINE Vector shuffle(Vector a, Vector b) {
  if constexpr (sizeof...(Done) < LANES) {
    return shuffle<Pick, Vector, Done..., Pick::at(sizeof...(Done))>(a, b);
  } else {
#if defined(__clang__)
    return __builtin_shufflevector(a, b, Done...);
#else
    return __builtin_shuffle(a, b, I32{Done...});
#endif
  }
}

// Within every Span lanes: alternates runs of Run lanes from the low or high half of a and of b.
template <int Run, int Span, int Half>
struct Zip {
  static constexpr int at(int i) {
    const int run = i % Span / Run;
    return run % 2 * LANES + i / Span * Span + Half * Span / 2 + run / 2 * Run + i % Run;
  }
};

// Within every 128 bits: the low or high halves of a's two 64-bit lanes, then those of b's.
template <int Half>
struct Halves {
  static constexpr int at(int i) { return i % 4 / 2 * LANES + i / 4 * 4 + i % 2 * 2 + Half; }
};

// Two vectors of 64-bit lanes stand for one of 32-bit lanes. Lane `lane` of vector `part` is this lane of that one,
// in the order in which `narrow` is a single instruction.
constexpr int narrowLane(int part, int lane) { return lane / 2 * 4 + part * 2 + lane % 2; }

template <int Half>
INLINE U32 narrow(U64 a, U64 b) {
  return (U32)shuffle<Halves<Half>>((F32)a, (F32)b);
}

// Transposes the 4 × 4 squares inside each 128 bits.
template <int Rows>
INLINE void transposeSquares(U32 (&rows)[Rows]) {
  UNROLLED for (int r = 0; r < Rows; r += 4) {
    const U32 low01 = shuffle<Zip<1, 4, 0>>(rows[r], rows[r + 1]);
    const U32 high01 = shuffle<Zip<1, 4, 1>>(rows[r], rows[r + 1]);
    const U32 low23 = shuffle<Zip<1, 4, 0>>(rows[r + 2], rows[r + 3]);
    const U32 high23 = shuffle<Zip<1, 4, 1>>(rows[r + 2], rows[r + 3]);
    rows[r] = shuffle<Zip<2, 4, 0>>(low01, low23);
    rows[r + 1] = shuffle<Zip<2, 4, 1>>(low01, low23);
    rows[r + 2] = shuffle<Zip<2, 4, 0>>(high01, high23);
    rows[r + 3] = shuffle<Zip<2, 4, 1>>(high01, high23);
  }
}

INLINE void transpose(U32 (&rows)[LANES]) {
  transposeSquares(rows);
  if constexpr (LANES > 4) {
    UNROLLED for (int squares = 1; squares < LANES / 4; squares *= 2) {
      U32 zipped[LANES];
      UNROLLED for (int r = 0; r < LANES / 2; r++) {
        zipped[r / 4 * 8 + r % 4] = shuffle<Zip<4, LANES, 0>>(rows[r], rows[r + LANES / 2]);
        zipped[r / 4 * 8 + r % 4 + 4] = shuffle<Zip<4, LANES, 1>>(rows[r], rows[r + LANES / 2]);
      }
      UNROLLED for (int r = 0; r < LANES; r++) rows[r] = zipped[r];
    }
  }
}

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
  return (U32)_mm256_permutevar8x32_epi32((__m256i)load(table), (__m256i)index) ^
         ((U32)((I32)(index << 28) >> 31) & table[8]);
#else
  U32 sum = {};
  UNROLLED for (int bit = 0; bit < 4; bit++) sum ^= (U32)((I32)(index << (31 - bit)) >> 31) & table[1 << bit];
  return sum;
#endif
}

INLINE uint32_t lookUpLinear(const uint32_t *table, uint32_t index) { return table[index & 15]; }

// The constant where the value is odd, and otherwise 0.
template <class Word>
INLINE Word ifOdd(Word value, uint32_t constant) {
#if VECTOR_BYTES == 32 && defined(__AVX2__)
  if constexpr (sizeof(Word) == 32)
    return (U32)_mm256_permutevar_ps((__m256)_mm256_set1_epi64x(uint64_t{constant} << 32), (__m256i)value);
#elif VECTOR_BYTES == 64 && defined(__AVX512F__)
  if constexpr (sizeof(Word) == 64) return (value & 1) != 0 ? U32{} + constant : U32{};
#endif
  return -(value & 1) & constant;
}

// Brings a value below 2p to below p.
INLINE U32 reduceOnce(U32 value, uint32_t p) {
  const U32 less = value - p;
#if defined(__SSE2__) && !defined(__SSE4_1__)
  return less + ((U32)((I32)less >> 31) & p);
#else
  return less < value ? less : value;
#endif
}

INLINE U64 reduceOnce(U64 value, uint64_t p) {
  const U64 less = value - p;
#if VECTOR_BYTES == 32 && defined(__AVX2__)
  return (U64)_mm256_blendv_pd((__m256d)less, (__m256d)value, (__m256d)less);
#elif defined(__SSE2__) && !defined(__AVX512F__)
  return less + (-(less >> 63) & p);
#else
  return less < value ? less : value;
#endif
}

// Multiplies by a constant with shifts and sums, for lanes that have no fast multiplication.
template <uint32_t Factor, class Vector>
INLINE Vector shiftAndAdd(Vector value) {
  if constexpr (Factor == 1) {
    return value;
  } else if constexpr (Factor % 2 == 0) {
    return shiftAndAdd<(Factor >> __builtin_ctz(Factor))>(value) << __builtin_ctz(Factor);
  } else if constexpr (Factor % 8 == 7) {
    return shiftAndAdd<Factor + 1>(value) - value;
  } else {
    return shiftAndAdd<Factor - 1>(value) + value;
  }
}

template <uint32_t Factor>
INLINE U64 times(U64 value) {
  return shiftAndAdd<Factor>(value);
}

// GCC turns any product with a constant into shifts and sums. Past one sum the multiplication is faster.
template <uint32_t Factor>
INLINE U32 times(U32 value) {
#if VECTOR_BYTES == 32 && defined(__AVX2__)
  if constexpr (__builtin_popcount(Factor) > 1) {
    U32 factor = U32{} + Factor;
    __asm__("" : "+x"(factor));
    return value * factor;
  }
#endif
  return value * Factor;
}

template <uint32_t Factor>
INLINE uint32_t times(uint32_t value) {
  return value * Factor;
}

}  // namespace
