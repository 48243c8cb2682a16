// Arithmetic modulo a polynomial over GF(2).
#pragma once

#include "polynomial.h"

// Barrett's reduction takes two multiplications in place of a division. Where f has few terms, they are sums of shifts.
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
    for (long e = degree - 1; e >= 0; e--) {
      if (modulus[e / 64] >> e % 64 & 1) terms.push_back(e);
    }
    if (isSparse()) return;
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
  // The exponents of f below its degree, falling.
  std::vector<long> terms;

  bool isSparse() const { return terms.size() < 2 * words; }

  void takeTop(const Polynomial &of) {
    const uint64_t *from = &of[degree / 64];
    for (size_t w = 0; w < words; w++) top[w] = from[w] >> degree % 64 | from[w + 1] << 1 << (63 - degree % 64);
  }

  // With f = t^degree·(1 + h), the quotient is the top half times 1 / (1 + h) = (1 + h)(1 + h²)(1 + h⁴)…, less its
  // negative powers. Squaring h only doubles its exponents, so each factor has fewer terms that matter.
  void reduceSparsely(Polynomial &result) {
    for (long scale = 1; !terms.empty() && scale * (degree - terms[0]) < degree; scale *= 2) {
      // Word 0 takes the negative powers.
      std::copy(top.begin(), top.end(), other.begin() + 1);
      for (const long e : terms) {
        const long down = scale * (degree - e);
        if (down >= degree) break;
        addShifted(other.data(), &top[down / 64], words - down / 64, 64 - down % 64);
      }
      std::copy_n(other.begin() + 1, words, top.begin());
    }
    for (const long e : terms) addShifted(wide.data(), top.data(), words - e / 64, e);
    wide[degree / 64] &= (uint64_t{1} << degree % 64) - 1;
    std::fill(std::copy_n(wide.begin(), degree / 64 + 1, result.begin()), result.end(), 0);
  }

  void reduce(Polynomial &result) {
    takeTop(wide);
    if (isSparse()) return reduceSparsely(result);
    multiply(top.data(), inverse.data(), words, other.data());
    takeTop(other);
    multiply(top.data(), modulus.data(), words, other.data());
    for (size_t w = 0; w < words; w++) result[w] = wide[w] ^ other[w];
  }
};
