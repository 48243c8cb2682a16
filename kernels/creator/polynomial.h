// Polynomials over GF(2), with the coefficient of t^i in bit i, and carry-less multiplication.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

typedef std::vector<uint64_t> Polynomial;

// −1 for zero. The degree is known to be at most `bound`.
inline long degreeOf(const Polynomial &a, long bound) {
  for (long w = bound / 64; w >= 0; w--) {
    if (a[w]) return 64 * w + 63 - __builtin_clzll(a[w]);
  }
  return -1;
}

// to += (the first `words` words of a)·t^shift. It needs one word of room past the product.
inline void addShifted(uint64_t *__restrict to, const uint64_t *__restrict a, size_t words, size_t shift) {
  const int up = shift % 64;
  to += shift / 64;
  to[0] ^= a[0] << up;
  for (size_t w = 1; w < words; w++) to[w] ^= a[w] << up | a[w - 1] >> 1 >> (63 - up);
  to[words] ^= a[words - 1] >> 1 >> (63 - up);
}

inline void multiplyPortably(const uint64_t *a, const uint64_t *b, size_t words, uint64_t *product) {
  std::fill(product, product + 2 * words, 0);
  Polynomial multiples(16 * (words + 1));
  for (size_t digit = 1; digit < 16; digit++) {
    for (int bit = 0; bit < 4; bit++) {
      if (digit >> bit & 1) addShifted(&multiples[digit * (words + 1)], a, words, bit);
    }
  }
  // Four bits of every word of b at a time, from the top, by Horner's rule.
  for (int shift = 60; shift >= 0; shift -= 4) {
    for (size_t w = 2 * words - 1; w > 0; w--) product[w] = product[w] << 4 | product[w - 1] >> 60;
    product[0] <<= 4;
    for (size_t j = 0; j < words; j++) {
      const uint64_t *multiple = &multiples[(b[j] >> shift & 15) * (words + 1)];
      for (size_t w = 0; w <= words; w++) product[j + w] ^= multiple[w];
    }
  }
}

#if defined(__x86_64__)
// Column by column, two words of each factor at a time. `words` is even.
__attribute__((target("pclmul"))) inline void multiplyCarryless(const uint64_t *a, const uint64_t *b, size_t words,
                                                                uint64_t *product) {
  const long pairs = words / 2;
  __m128i carry = _mm_setzero_si128();
  for (long column = 0; column < 2 * pairs; column++) {
    __m128i low = _mm_setzero_si128(), middle = low, high = low;
    for (long i = std::max(0L, column - pairs + 1); i <= std::min(column, pairs - 1); i++) {
      const __m128i x = _mm_loadu_si128((const __m128i *)a + i), y = _mm_loadu_si128((const __m128i *)b + column - i);
      low ^= _mm_clmulepi64_si128(x, y, 0x00);
      high ^= _mm_clmulepi64_si128(x, y, 0x11);
      // Karatsuba's third product.
      middle ^= _mm_clmulepi64_si128(x ^ _mm_shuffle_epi32(x, 0x4e), y ^ _mm_shuffle_epi32(y, 0x4e), 0x00);
    }
    middle ^= low ^ high;
    _mm_storeu_si128((__m128i *)product + column, carry ^ low ^ _mm_slli_si128(middle, 8));
    carry = high ^ _mm_srli_si128(middle, 8);
  }
}
#endif

// The product of two factors of `words` words, an even number, has twice as many.
inline void multiply(const uint64_t *a, const uint64_t *b, size_t words, uint64_t *product) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("pclmul")) return multiplyCarryless(a, b, words, product);
#endif
  multiplyPortably(a, b, words, product);
}
