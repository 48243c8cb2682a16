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
#define __AVX512F__ 1
#define __AVX512BW__ 1
// No register holds these vectors.
#define __asm__(...) (void)0
