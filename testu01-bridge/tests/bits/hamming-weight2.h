// HammingWeight2: how far the number of ones is from a half, in the long blocks of L bits that n bits hold.
#pragma once

#include "../counting/packing.h"

namespace {

IMPORT(sstring_HammingWeight2, void(Generator *, BasicResult *, long, long, int, int, long));

inline double squaredExcessOfOnes(const Call &call) {
  double sum = 0;
  for (long block = 0; block < call.n / call.L; block++) {
    long ones = 0;
    forPackedBits(call.L, call.r, call.s, [&](const uint64_t *packed, long size) {
      for (long i = 0; 64 * i < size; i++) ones += countOnes(packed[i]);
    });
    const double excess = ones - call.L / 2.0;
    sum += excess * excess;
  }
  return sum;
}

void hammingWeight2(const Call &call) {
  BasicResult *result = sres_CreateBasic();
  const auto stock = [&](Generator *g) { sstring_HammingWeight2(g, result, call.N, call.n, call.r, call.s, call.L); };
  // Up to this length the squares are exact.
  if (setUp(call, call.s >= 1 && call.L >= call.s && call.L <= 1 << 26, stock)) {
    for (long replication = 0; replication < call.N; replication++) {
      statcoll_AddObs(result->sVal1, squaredExcessOfOnes(call) * (4.0 / call.L));
    }
    finishChiSquare(result, call.n / call.L);
  }
  reportResult(call, result);
}

}  // namespace
