// ClosePairsBitMatch: the most leading bits that two of n points share in every coordinate.
#pragma once

#include "../counting/points.h"
#include "../counting/repeats.h"

namespace {

IMPORT(snpair_ClosePairsBitMatch, void(Generator *, PairsResult *, long, long, int, int));

// Spreads the bits of a word so that each is followed by t − 1 zeros. For t = 4 it takes the word's first 16 bits.
INLINE uint64_t spreadBits(uint32_t word, int t) {
  uint64_t bits = word;
  if (t == 4) {
    bits >>= 16;
    bits = (bits | bits << 24) & 0x000000ff000000ff;
    bits = (bits | bits << 12) & 0x000f000f000f000f;
    bits = (bits | bits << 6) & 0x0303030303030303;
    return (bits | bits << 3) & 0x1111111111111111;
  }
  bits = (bits | bits << 16) & 0x0000ffff0000ffff;
  bits = (bits | bits << 8) & 0x00ff00ff00ff00ff;
  bits = (bits | bits << 4) & 0x0f0f0f0f0f0f0f0f;
  bits = (bits | bits << 2) & 0x3333333333333333;
  return (bits | bits << 1) & 0x5555555555555555;
}

// The point's place on the Z-order curve, from the bits after the first `skipped`. Points that share the most bits are
// neighbours on that curve.
INLINE uint64_t interleave(const uint32_t *point, int t, int skipped) {
  uint64_t key = 0;
  for (int j = 0; j < t; j++) key = key << 1 | spreadBits(point[j] << skipped, t);
  return key;
}

// What TestU01 takes for the match of two equal points.
constexpr int EQUAL_POINTS = 128;

// For four dimensions, where the first 16 bits of some points match.
inline int longMatch(const uint32_t *points, long n) {
  Buffer<uint128> keys(n);
  for (long i = 0; i < n; i++)
    keys[i] = uint128{interleave(points + 4 * i, 4, 0)} << 64 | interleave(points + 4 * i, 4, 16);
  qsort(keys, n, sizeof(uint128), [](const void *a, const void *b) {
    return (load<uint128>(a) > load<uint128>(b)) - (load<uint128>(a) < load<uint128>(b));
  });
  uint128 closest = ~uint128{0};
  for (long i = 1; i < n; i++) closest = least(closest, keys[i] ^ keys[i - 1]);
  return closest ? (128 - bitLength(closest)) / 4 : EQUAL_POINTS;
}

inline int longestMatch(const Call &call, uint32_t *points, Buckets &buckets) {
  const int t = call.t, bucketShift = 63 - buckets.pool.bucketBits;
  takePoints(call, points);
  for (long i = 0; i < call.n; i++) {
    const uint64_t key = t == 2 ? interleave(points + 2 * i, 2, 0) : interleave(points + 4 * i, 4, 0);
    buckets.add(key >> 1 >> bucketShift, key);
  }
  uint64_t closest = UINT64_MAX, last = 0;
  bool started = false;
  drainSorted(buckets, [&](const uint64_t *keys, size_t count) {
    if (started) closest = least(closest, keys[0] ^ last);
    for (size_t i = 1; i < count; i++) closest = least(closest, keys[i] ^ keys[i - 1]);
    last = keys[count - 1];
    started = true;
  });
  if (closest) return (64 - bitLength(closest)) / t;
  return t == 2 ? EQUAL_POINTS : longMatch(points, call.n);
}

void closePairsBitMatch(const Call &call) {
  PairsResult *result = snpair_CreateRes();
  const auto stock = [&](Generator *g) { snpair_ClosePairsBitMatch(g, result, call.N, call.n, call.r, call.t); };
  if (!setUp(call, (call.t == 2 || call.t == 4) && call.n > 1 && call.n < INT32_MAX, stock)) {
    return reportStatistic("", result->pVal[BIT_MATCH]);
  }
  snpair_DeleteRes(result);
  Buffer<uint32_t> points(call.n * call.t);
  KeyPool pool(call.n);
  Buckets buckets(pool);
  int match = 0;
  for (long replication = 0; replication < call.N; replication++)
    match = most(match, longestMatch(call, points, buckets));
  // One pair shares a bit more with the chance 2^−bits. TestU01 just adds the chances if they are tiny.
  const int bits = call.t * (match + 1);
  const auto overPairs = [&](double each) { return each * call.N * call.n * (call.n - 1) / 2; };
  const double chance = ldexp(1, -bits), none = exp(overPairs(log(1 - chance))), some = overPairs(chance);
  reportStatistic("", bits < 52 ? gofw_pDisc(none, 1 - none) : gofw_pDisc(1 - some, some));
}

}  // namespace
