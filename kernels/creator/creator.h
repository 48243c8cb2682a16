// The slow questions of the Dynamic Creators, which src/creators asks.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>

#include "polynomial.h"

// Within the range of the kernels, which bounds the time and memory of every call.
inline bool isKernelExponent(long mexp) { return mexp >= 521 && mexp <= 216091; }

// For a polynomial whose degree is prime. At a Mersenne exponent, it is then a full period's.
bool isIrreducible(const Polynomial &f, uint32_t degree);

// A Mersenne Twister, without the last step of its tempering, which changes no k(v).
struct TwisterSet {
  uint32_t mexp, twist, maskB, maskC;

  size_t size() const { return mexp / 32 + 1; }

  // Adds a word after the window at x, and gives its output.
  uint32_t step(uint32_t *x) const {
    const uint32_t lower = ~uint32_t{0} >> mexp % 32, joined = (x[0] & ~lower) | (x[1] & lower);
    uint32_t z = x[size()] = x[size() / 2] ^ joined >> 1 ^ (-(joined & 1) & twist);
    z ^= z >> 12;
    z ^= z << 7 & maskB;
    return z ^ (z << 15 & maskC);
  }
};

// k(v), for v from 1 to 32. The set must have full period.
size_t equidistribution(const TwisterSet &set, int v);

struct MtgpSet {
  uint32_t mexp, pos, sh1, sh2, mask, recursion[16], tempering[16];

  static std::optional<MtgpSet> parse(const uint32_t *words, size_t count) {
    MtgpSet set;
    if (4 * count != sizeof set) return std::nullopt;
    memcpy(&set, words, sizeof set);
    const bool sound =
        isKernelExponent(set.mexp) && set.pos >= 2 && set.pos < set.size() && set.sh1 - 1 < 31 && set.sh2 - 1 < 31;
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
