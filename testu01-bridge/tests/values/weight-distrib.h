// WeightDistrib: how many of each k values lie in [0, beta).
#pragma once

#include "../counting/kind.h"

namespace {

IMPORT(svaria_WeightDistrib, void(Generator *, ChiSquareResult *, long, long, int, long, double, double));

void weightDistrib(const Call &call) {
  ChiSquareResult *result = sres_CreateChi2();
  const int r = call.r;
  const long k = call.k;
  const auto stock = [&](Generator *g) { svaria_WeightDistrib(g, result, call.N, call.n, r, k, 0, call.beta); };
  if (setUp(call, exactLog2(1 / call.beta) > 0 && k % 64 == 0 && k <= MOST_WORDS, stock)) {
    const U32 limit = U32{} + uint32_t(call.beta * 0x1p32);
    countChiSquare(call, result, k + 1, [&](uint64_t *counts) {
      for (long left = call.n; left > 0; left--) {
        const uint32_t *words = takeInput(k);
        int weight = 0;
        for (long i = 0; i < k; i += 64) {
          weight += countOnes(maskOf64([&](int at) { return lanesBelow(load(words + i + at) << r, limit); }));
        }
        counts[weight]++;
      }
    });
  }
  reportResult(call, result);
}

}  // namespace
