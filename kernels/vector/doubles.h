// Vectors of doubles whose every operation is rounded as IEEE 754 says, whatever the compiler's flags.
#pragma once

#include "arithmetic.h"

#if defined(__FAST_MATH__)
#error "these kernels need exact IEEE arithmetic: compile without -ffast-math"
#endif

namespace {

constexpr int DOUBLES = LANES / 2;

// The rounded product. The compiler cannot fuse it with a sum, which would round once where JavaScript rounds twice.
template <class Factor>
INLINE F64 product(F64 a, Factor b) {
  F64 rounded = a * b;
#if defined(__SSE2__)
  __asm__("" : "+v"(rounded));
#elif defined(__aarch64__)
  __asm__("" : "+w"(rounded));
#else
  __asm__("" : "+m"(rounded));
#endif
  return rounded;
}

constexpr uint64_t SIGN_BIT = uint64_t{1} << 63;

// The bits of the double 2^exponent.
constexpr uint64_t powerBits(int exponent) { return uint64_t(1023 + exponent) << 52; }

INLINE F64 magnitude(F64 value) { return (F64)((U64)value & ~SIGN_BIT); }

INLINE F64 squareRoot(F64 value) {
#if VECTOR_BYTES == 64 && defined(__AVX512DQ__)
  return _mm512_maskz_sqrt_pd(0xff, value);
#elif VECTOR_BYTES == 32 && defined(__AVX2__)
  return _mm256_sqrt_pd(value);
#elif VECTOR_BYTES == 16 && defined(__SSE2__)
  return _mm_sqrt_pd(value);
#elif VECTOR_BYTES == 16 && defined(__aarch64__)
  return vsqrtq_f64(value);
#else
  UNROLLED for (int lane = 0; lane < DOUBLES; lane++) value[lane] = __builtin_sqrt(value[lane]);
  return value;
#endif
}

// The next DOUBLES words, each as a double.
INLINE F64 loadAsDoubles(const uint32_t *words) {
#if VECTOR_BYTES == 64 && defined(__AVX512DQ__)
  return _mm512_maskz_cvtepu32_pd(0xff, load<__m256i>(words));
#else
#if VECTOR_BYTES == 32 && defined(__AVX2__)
  const U64 wide = (U64)_mm256_cvtepu32_epi64(load<__m128i>(words));
#elif VECTOR_BYTES == 16 && defined(__SSE2__)
  const U64 wide = (U64)_mm_unpacklo_epi32((__m128i)U64{load<uint64_t>(words)}, __m128i{});
#else
  typedef uint32_t Half __attribute__((vector_size(VECTOR_BYTES / 2)));
  const U64 wide = __builtin_convertvector(load<Half>(words), U64);
#endif
  return (F64)(wide | powerBits(52)) - 0x1p52;
#endif
}

// A set of lanes: bit i stands for lane i.
typedef unsigned LaneSet;

// The lanes in which a < b.
INLINE LaneSet lanesBelow(F64 a, F64 b) {
#if VECTOR_BYTES == 64 && defined(__AVX512DQ__)
  return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
#elif VECTOR_BYTES == 32 && defined(__AVX2__)
  return _mm256_movemask_pd((__m256d)(a < b));
#elif VECTOR_BYTES == 16 && defined(__SSE2__)
  return _mm_movemask_pd((__m128d)(a < b));
#else
  LaneSet lanes = 0;
  UNROLLED for (int lane = 0; lane < DOUBLES; lane++) lanes |= LaneSet{a[lane] < b[lane]} << lane;
  return lanes;
#endif
}

INLINE LaneSet lanesBelow(F64 a, double b) { return lanesBelow(a, F64{} + b); }
INLINE LaneSet lanesAbove(F64 a, double b) { return lanesBelow(F64{} + b, a); }

INLINE size_t laneCount(LaneSet lanes) { return DOUBLES == 2 ? lanes - (lanes >> 1) : __builtin_popcount(lanes); }

#if VECTOR_BYTES == 32 && defined(__AVX2__)
// For each set of lanes, the permutation that brings them to the front, and its inverse. The inverse has the sign set
// in those lanes, so it is also the mask of a blend.
struct Packings {
  alignas(32) uint32_t pack[16][8] = {}, unpack[16][8] = {};

  constexpr Packings() {
    for (uint32_t lanes = 0; lanes < 16; lanes++) {
      for (uint32_t half = 0, packed = 0; half < 8; half++) {
        if (!(lanes >> half / 2 & 1)) continue;
        pack[lanes][packed] = half;
        unpack[lanes][half] = packed++ | 1u << 31;
      }
    }
  }
};
constexpr Packings PACKINGS;
#endif

// Stores those lanes one after another. It may write a whole vector.
INLINE void storePacked(double *to, LaneSet lanes, F64 values) {
#if VECTOR_BYTES == 64 && defined(__AVX512DQ__)
  store(to, _mm512_mask_compress_pd(values, lanes, values));
#elif VECTOR_BYTES == 32 && defined(__AVX2__)
  store(to, _mm256_permutevar8x32_ps((__m256)values, load<__m256i>(PACKINGS.pack[lanes])));
#else
  UNROLLED for (int lane = 0; lane < DOUBLES; lane++) {
    *to = values[lane];
    to += lanes >> lane & 1;
  }
#endif
}

// The inverse of `storePacked`: replaces those lanes of the vector at `to`. It may read a whole vector.
INLINE void unpackInto(double *to, LaneSet lanes, const double *from) {
#if VECTOR_BYTES == 64 && defined(__AVX512DQ__)
  store(to, _mm512_mask_expand_pd(load<F64>(to), lanes, load<F64>(from)));
#elif VECTOR_BYTES == 32 && defined(__AVX2__)
  const __m256i order = load<__m256i>(PACKINGS.unpack[lanes]);
  store(to, _mm256_blendv_ps(load<__m256>(to), _mm256_permutevar8x32_ps(load<__m256>(from), order), (__m256)order));
#else
  UNROLLED for (int lane = 0; lane < DOUBLES; lane++) {
    const uint64_t chosen = lanes >> lane & 1;
    store(to + lane, (load<uint64_t>(from) & -chosen) | (load<uint64_t>(to + lane) & (chosen - 1)));
    from += chosen;
  }
#endif
}

}  // namespace
