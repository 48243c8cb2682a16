// The two slow questions of MTGP32's Creator.
#include "creator.h"
#include "lattice.h"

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

// A set whose outputs are mirrored.
struct Mirrored : MtgpSet {
  uint32_t step(uint32_t *x) const {
    uint32_t bits = MtgpSet::step(x);
    bits = (bits >> 1 & 0x55555555) | (bits & 0x55555555) << 1;
    bits = (bits >> 2 & 0x33333333) | (bits & 0x33333333) << 2;
    return __builtin_bswap32((bits >> 4 & 0x0f0f0f0f) | (bits & 0x0f0f0f0f) << 4);
  }
};

template <class Set>
size_t defectOf(const Set &set) {
  Reduction<Set> reduction(set, 32);
  size_t defect = 0;
  for (int v = 32; v >= 1; v--) defect += set.mexp / v - reduction.dimension(v);
  return defect;
}

}  // namespace

bool hasFullPeriod(const MtgpSet &set) {
  const Polynomial f = connectionPolynomial(set);
  return degreeOf(f, 2 * set.mexp) == set.mexp && isIrreducible(f, set.mexp);
}

size_t equidistributionDefect(const MtgpSet &set, bool reversed) {
  return reversed ? defectOf(Mirrored{set}) : defectOf(set);
}
