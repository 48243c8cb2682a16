// AppearanceSpacings: Maurer's universal test, on the logarithms of the distances between equal blocks of L bits.
#pragma once

#include "../counting/packing.h"

namespace {

IMPORT(svaria_AppearanceSpacings, void(Generator *, BasicResult *, long, long, long, int, int, int));

// For L from 6 to 16: the mean and the variance of one binary logarithm, and the two terms of the factor by which Coron
// and Naccache correct the variance of their mean ("An accurate evaluation of Maurer's universal test", 1998).
constexpr int SHORTEST_BLOCK = 6, LONGEST_BLOCK = 16;
constexpr struct {
  double mean, variance, d, e;
} MAURER[] = {{5.21770525, 2.95403, 0.3489769, 0.3941338}, {6.19625065, 3.12539, 0.3631815, 0.3813210},
              {7.18366555, 3.23866, 0.3732189, 0.3730195}, {8.17642476, 3.31120, 0.3800637, 0.3677118},
              {9.17232431, 3.35646, 0.3845867, 0.3643695}, {10.1700323, 3.38409, 0.3874942, 0.3622979},
              {11.1687649, 3.40065, 0.3893189, 0.3610336}, {12.1680703, 3.41043, 0.3904405, 0.3602731},
              {13.1676926, 3.41614, 0.3911178, 0.3598216}, {14.1674884, 3.41943, 0.3915202, 0.3595571},
              {15.1673788, 3.42130, 0.3917561, 0.3594040}};

// Calls `visit(blocks, count)` on n blocks. Several that share a word come from its last bits first. A longer block
// takes whole words, and the first bits of the last.
template <class Visit>
INLINE void forBlocks(const Call &call, long n, Visit visit) {
  const int r = call.r, s = call.s, L = call.L;
  uint32_t blocks[PACKING_WORDS];
  if (L < s) {
    const int each = s / L;
    for (long left = n / each; left > 0; left -= PACKING_WORDS / 8) {
      const long count = least(left, PACKING_WORDS / 8);
      const uint32_t *words = takeInput(count);
      for (int j = 0; j < each; j++) {
        for (long i = 0; i < count; i++) blocks[i * each + j] = field(words[i], r + s - (j + 1) * L, L);
      }
      visit(blocks, count * each);
    }
    return;
  }
  const int length = divideUp(L, s);
  PackedBits packed = {};
  for (long left = n; left > 0; left -= PACKING_WORDS / length) {
    const long count = least(left, PACKING_WORDS / length);
    takeBits(count * length, r, s, packed);
    for (long i = 0; i < count; i++) blocks[i] = bitsAt(packed, i * length * s) >> (64 - L);
    visit(blocks, count);
  }
}

inline double universalStatistic(const Call &call) {
  // The table holds the C library's own values, for all but the rarest distances.
  const uint32_t tabled = 16 << call.L;
  Buffer<double> logarithms(tabled);
  for (uint32_t distance = 1; distance < tabled; distance++) logarithms[distance] = log(distance);
  Buffer<uint32_t> lastSeen(1 << call.L);
  uint32_t position = 0;
  forBlocks(call, call.Q, [&](const uint32_t *blocks, long count) {
    for (long i = 0; i < count; i++) lastSeen[blocks[i]] = position++;
  });
  double total = 0;
  forBlocks(call, call.K, [&](const uint32_t *blocks, long count) {
    uint32_t distances[PACKING_WORDS];
    const uint32_t first = position;
    for (long i = 0; i < count; i++) {
      distances[i] = first + i - lastSeen[blocks[i]];
      lastSeen[blocks[i]] = first + i;
    }
    position += count;
    double sum = total;
    for (long i = 0; i < count;) {
      for (; i < count && distances[i] < tabled; i++) sum += logarithms[distances[i]];
      if (i < count) sum += log(distances[i++]);
    }
    total = sum;
  });
  const auto &facts = MAURER[call.L - SHORTEST_BLOCK];
  const double K = call.K, deviation = sqrt((facts.d + facts.e * (1 << call.L) / K) * facts.variance / K);
  return (total * (1 / (K * M_LN2)) - facts.mean) / deviation;
}

void appearanceSpacings(const Call &call) {
  BasicResult *result = sres_CreateBasic();
  const bool covered = LIBRARY_ROUNDS_PRODUCTS && call.L >= SHORTEST_BLOCK && call.L <= LONGEST_BLOCK && call.s >= 1 &&
                       (call.L >= call.s || call.s % call.L == 0) && call.Q > 0 && call.K > 0 &&
                       call.Q + call.K < UINT32_MAX;
  const auto stock = [&](Generator *g) {
    svaria_AppearanceSpacings(g, result, call.N, call.Q, call.K, call.r, call.s, call.L);
  };
  if (setUp(call, covered, stock)) countNormal(call, result, [&] { return universalStatistic(call); });
  reportResult(call, result);
}

}  // namespace
