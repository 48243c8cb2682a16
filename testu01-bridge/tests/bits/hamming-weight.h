// HammingWeight: the number of ones in each of n blocks of L bits.
#pragma once

#include "../counting/weights.h"

namespace {

IMPORT(sstring_HammingWeight, void(Generator *, ChiSquareResult *, long, long, int, int, long));

void hammingWeight(const Call &call) {
  ChiSquareResult *result = sres_CreateChi2();
  const auto stock = [&](Generator *g) { sstring_HammingWeight(g, result, call.N, call.n, call.r, call.s, call.L); };
  if (setUp(call, takesWholeWords(call), stock)) {
    countChiSquare(call, result, call.L + 1, [&](uint64_t *counts) {
      forWeights(call, call.n, [&](const uint32_t *weights, long count) {
        for (long i = 0; i < count; i++) counts[weights[i]]++;
      });
    });
  }
  reportClasses(call, result);
}

}  // namespace
