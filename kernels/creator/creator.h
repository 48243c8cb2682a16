// The two slow questions of the Dynamic Creator. src/creators/mtgp/create.ts asks them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>

struct MtgpSet {
  uint32_t mexp, pos, sh1, sh2, mask, recursion[16], tempering[16];

  static std::optional<MtgpSet> parse(const uint32_t *words, size_t count) {
    MtgpSet set;
    if (4 * count != sizeof set) return std::nullopt;
    memcpy(&set, words, sizeof set);
    const bool sound = set.mexp >= 521 && set.mexp <= 216091 && set.pos >= 2 && set.pos < set.size() &&
                       set.sh1 - 1 < 31 && set.sh2 - 1 < 31;
    return sound ? std::optional(set) : std::nullopt;
  }

  size_t size() const { return mexp / 32 + 1; }

  // Adds a word after the window at x, and gives its output.
  uint32_t step(uint32_t *x) const {
    const uint32_t a = (x[0] & mask) ^ x[1], y = a ^ a << sh1 ^ x[pos] >> sh2, h = x[pos - 1] ^ x[pos - 1] >> 16;
    return (x[size()] = y ^ recursion[y & 15]) ^ tempering[(h ^ h >> 8) & 15];
  }
};

// Whether the characteristic polynomial has degree p and is irreducible, which for a Mersenne exponent is full period.
bool hasFullPeriod(const MtgpSet &set);

// Δ = Σ ⌊p / v⌋ − k(v) over v = 1 … 32, of the outputs or of their mirror images. The set must have full period.
size_t equidistributionDefect(const MtgpSet &set, bool reversed);
