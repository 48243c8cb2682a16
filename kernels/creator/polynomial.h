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

// Arithmetic modulo f, by Barrett's reduction: two multiplications in place of a division.
class Residues {
 public:
  const size_t words;

  Residues(const Polynomial &f, long degree)
      : words(degree / 128 * 2 + 2),
        degree(degree),
        modulus(f),
        inverse(words),
        wide(2 * words + 2),
        other(wide),
        top(words) {
    modulus.resize(words);
    // inverse = ⌊t^(2·degree) / f⌋.
    wide[2 * degree / 64] = uint64_t{1} << 2 * degree % 64;
    for (long shift = degree; shift >= 0; shift--) {
      if (!(wide[(degree + shift) / 64] >> (degree + shift) % 64 & 1)) continue;
      addShifted(wide.data(), modulus.data(), words, shift);
      inverse[shift / 64] |= uint64_t{1} << shift % 64;
    }
  }

  void multiplyBy(Polynomial &a, const Polynomial &b) {
    multiply(a.data(), b.data(), words, wide.data());
    reduce(a);
  }

  // Squaring spreads the coefficients out.
  void square(Polynomial &a) {
    for (size_t half = 0; half < 2 * words; half++) {
      uint64_t bits = uint32_t(a[half / 2] >> half % 2 * 32);
      bits = (bits | bits << 16) & 0x0000ffff0000ffff;
      bits = (bits | bits << 8) & 0x00ff00ff00ff00ff;
      bits = (bits | bits << 4) & 0x0f0f0f0f0f0f0f0f;
      bits = (bits | bits << 2) & 0x3333333333333333;
      wide[half] = (bits | bits << 1) & 0x5555555555555555;
    }
    reduce(a);
  }

  // Whether a has no factor in common with f, by Euclid's algorithm.
  bool coprime(Polynomial a) const {
    Polynomial b = modulus;
    a.resize(words + 2);
    b.resize(words + 2);
    long high = degree, low = degreeOf(a, degree);
    while (low > 0) {
      addShifted(b.data(), a.data(), low / 64 + 1, high - low);
      high = degreeOf(b, high);
      if (high < low) a.swap(b), std::swap(high, low);
    }
    return low == 0;
  }

 private:
  const long degree;
  Polynomial modulus, inverse, wide, other, top;

  void takeTop(const Polynomial &of) {
    const uint64_t *from = &of[degree / 64];
    for (size_t w = 0; w < words; w++) top[w] = from[w] >> degree % 64 | from[w + 1] << 1 << (63 - degree % 64);
  }

  void reduce(Polynomial &result) {
    takeTop(wide);
    multiply(top.data(), inverse.data(), words, other.data());
    takeTop(other);
    multiply(top.data(), modulus.data(), words, other.data());
    for (size_t w = 0; w < words; w++) result[w] = wide[w] ^ other[w];
  }
};
