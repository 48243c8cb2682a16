// Included before the kernels, this makes them take their AVX-512 branches on a processor with only AVX2.
// The SIMDe library supplies the instructions.
#pragma once

#include <immintrin.h>
#include <string.h>

#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>

// SIMDe 0.7 has two instructions only at 256 bits.
template <class Operation>
inline __m512i byHalves(__m512i a, __m512i b, Operation operation) {
  __m256i x[2], y[2];
  memcpy(x, &a, sizeof a);
  memcpy(y, &b, sizeof b);
  for (int half = 0; half < 2; half++) x[half] = operation(x[half], y[half]);
  memcpy(&a, x, sizeof a);
  return a;
}

#undef _mm512_mulhi_epu16
#define _mm512_mulhi_epu16(a, b) byHalves(a, b, [](__m256i x, __m256i y) { return _mm256_mulhi_epu16(x, y); })
#define _mm512_maskz_permutevar_ps(all, a, b) \
  byHalves((__m512i)(a), b, [](__m256i x, __m256i y) { return (__m256i)_mm256_permutevar_ps((__m256)x, y); })

// It lacks these altogether.
inline __m512d expandDoubles(__m512d others, unsigned lanes, __m512d packed) {
  for (int lane = 0, next = 0; lane < 8; lane++) others[lane] = lanes >> lane & 1 ? packed[next++] : others[lane];
  return others;
}

inline __m512d compressDoubles(__m512d others, unsigned lanes, __m512d values) {
  for (int lane = 0, next = 0; lane < 8; lane++) {
    if (lanes >> lane & 1) others[next++] = values[lane];
  }
  return others;
}

#undef _mm512_mask_compress_pd
#define _mm512_mask_compress_pd compressDoubles
#define _mm512_mask_expand_pd expandDoubles
#define _mm512_maskz_cvtepu32_pd(all, words) __builtin_convertvector((__v8su)(words), __m512d)
#define _mm512_maskz_sqrt_pd(all, values) _mm512_sqrt_pd(values)
#define __AVX512F__ 1
#define __AVX512DQ__ 1
#define __AVX512BW__ 1
// No register holds these vectors.
#define __asm__(...) (void)0
