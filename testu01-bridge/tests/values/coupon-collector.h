// CouponCollector: the number of draws until each of d values has come.
#pragma once

#include "../counting/kind.h"

namespace {

IMPORT(sknuth_CouponCollector, void(Generator *, ChiSquareResult *, long, long, int, int));

// TestU01 gives a collection up after this many draws, and counts it as one longer.
constexpr int MOST_DRAWS = 61;

// Counts the collections that start in the next SIZE words, and says how many they are.
// Each bit of the values gets a mask over the draws, from which follow those of the draws that give each value.
template <int Bits>
long collectFromMasks(int r, uint64_t *counts) {
  constexpr long SIZE = 2048;
  const uint32_t *words = peekInput(SIZE + 64);
  uint64_t planes[SIZE / 64 + 1][Bits];
  for (long i = 0; i <= SIZE / 64; i++) {
    UNROLLED for (int bit = 0; bit < Bits; bit++) {
      planes[i][bit] = maskOf64([&](int at) { return signBits(load(words + 64 * i + at) << (r + bit)); });
    }
  }
  long collections = 0;
  size_t start = 0;
  for (; start < SIZE; collections++) {
    uint64_t drawsOf[1 << Bits];
    drawsOf[0] = UINT64_MAX;
    UNROLLED for (int bit = 0; bit < Bits; bit++) {
      const uint64_t plane = planes[start / 64][bit] >> start % 64 | planes[start / 64 + 1][bit] << 1
                                                                                                 << (63 - start % 64);
      const int known = 1 << bit;
      UNROLLED for (int value = 0; value < known; value++) {
        drawsOf[value + known] = drawsOf[value] & plane;
        drawsOf[value] &= ~plane;
      }
    }
    // The draws before each value's first. A value that does not come at all sets every bit.
    uint64_t waiting = 0;
    UNROLLED for (int value = 0; value < 1 << Bits; value++) waiting |= (drawsOf[value] - 1) & ~drawsOf[value];
    const int draws = __builtin_ctzll(~waiting | uint64_t{1} << MOST_DRAWS) + 1;
    counts[draws]++;
    start += least(draws, MOST_DRAWS);
  }
  takeInput(start);
  return collections;
}

inline void collectCoupons(const Call &call, uint64_t *counts) {
  const int r = call.r, bits = exactLog2(call.d);
  long left = call.n;
  // A collection takes at least d words, so this many more are sure to be used.
  while (left * call.d >= 4096) {
    left -= (bits == 2 ? collectFromMasks<2> : bits == 3 ? collectFromMasks<3> : collectFromMasks<4>)(r, counts);
  }
  for (const uint32_t all = (1 << call.d) - 1; left > 0; left--) {
    int draws = 0;
    for (uint32_t seen = 0; seen != all && ++draws <= MOST_DRAWS;) seen |= 1 << field(nextInput(), r, bits);
    counts[draws]++;
  }
}

void couponCollector(const Call &call) {
  ChiSquareResult *result = sres_CreateChi2();
  const int bits = exactLog2(call.d);
  const auto stock = [&](Generator *g) { sknuth_CouponCollector(g, result, call.N, call.n, call.r, call.d); };
  if (setUp(call, bits >= 2 && bits <= 4 && call.r + bits <= 32, stock)) {
    countChiSquare(call, result, MOST_DRAWS + 2, [&](uint64_t *counts) { collectCoupons(call, counts); });
  }
  reportResult(call, result);
}

}  // namespace
