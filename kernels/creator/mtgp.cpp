#include "creator.h"
#include "polynomial.h"

namespace {

// Berlekamp–Massey on 2p of the lowest output bits. It gives the mirror image of the characteristic polynomial, which
// is irreducible just when that is.
Polynomial connectionPolynomial(const MtgpSet &set) {
  const size_t count = 2 * set.mexp, words = count / 64 + 3;
  std::vector<uint32_t> x(set.size() + count, 1);
  // Reversed, the bits n, n − 1, … line up with the coefficients 0, 1, … There is a copy for each alignment.
  Polynomial reversed(64 * words);
  for (size_t n = 0; n < count; n++)
    reversed[(count - 1 - n) / 64] |= uint64_t{set.step(&x[n]) & 1} << (count - 1 - n) % 64;
  for (size_t shift = 1; shift < 64; shift++) {
    for (size_t w = 0; w + 1 < words; w++)
      reversed[shift * words + w] = reversed[w] >> shift | reversed[w + 1] << (64 - shift);
  }

  Polynomial connection(words), previous(words), spare(words);
  connection[0] = previous[0] = 1;
  size_t length = 0, previousLength = 0, gap = 1;
  for (size_t n = 0; n < count; n++, gap++) {
    const uint64_t *bits = &reversed[(count - 1 - n) % 64 * words + (count - 1 - n) / 64];
    uint64_t discrepancy = 0;
    for (size_t w = 0; w <= length / 64; w++) discrepancy ^= connection[w] & bits[w];
    if (!__builtin_parityll(discrepancy)) continue;
    const bool grows = 2 * length <= n;
    if (grows) std::copy_n(connection.begin(), length / 64 + 1, spare.begin());
    addShifted(connection.data(), previous.data(), previousLength / 64 + 1, gap);
    if (grows) {
      previous.swap(spare);
      previousLength = length;
      length = n + 1 - length;
      gap = 0;
    }
  }
  return connection;
}

}  // namespace

bool hasFullPeriod(const MtgpSet &set) {
  const Polynomial f = connectionPolynomial(set);
  uint64_t terms = 0;
  for (const uint64_t word : f) terms ^= word;
  // An even number of terms means the factor t + 1.
  if (degreeOf(f, 2 * set.mexp) != set.mexp || !__builtin_parityll(terms)) return false;

  Residues residues(f, set.mexp);
  Polynomial t(residues.words), product(residues.words);
  t[0] = 2;
  product[0] = 1;
  Polynomial power = t;
  // The sieve: every irreducible polynomial of degree d divides t^(2^d) + t, and nearly every f has a small factor.
  const uint32_t deepest = set.mexp / 16;
  for (uint32_t d = 1, nextLook = 8; d <= set.mexp; d++) {
    residues.square(power);
    if (d > deepest) continue;
    power[0] ^= 2;
    residues.multiplyBy(product, power);
    power[0] ^= 2;
    if (d != nextLook && d != deepest) continue;
    if (!residues.coprime(product)) return false;
    nextLook *= 2;
  }
  // As p is prime, that leaves only f itself.
  return power == t;
}
