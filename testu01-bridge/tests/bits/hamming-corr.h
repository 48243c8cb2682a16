// HammingCorr: the correlation between the numbers of ones in neighbouring blocks of L bits.
#pragma once

#include "../counting/weights.h"

namespace {

IMPORT(sstring_HammingCorr, void(Generator *, HammingResult *, long, long, int, int, int));

inline double correlationOfWeights(const Call &call) {
  // Each factor is twice the excess of ones. The first block has nothing before it.
  const long length = call.L;
  long sum = 0, last = 0;
  forWeights(call, call.n, [&](const uint32_t *weights, long count) {
    long some = 0, before = last;
    for (long i = 0; i < count; i++) {
      const long excess = 2L * weights[i] - length;
      some += before * excess;
      before = excess;
    }
    sum += some;
    last = before;
  });
  return sum / (length * sqrt(call.n - 1.0));
}

void hammingCorr(const Call &call) {
  HammingResult *result = sstring_CreateRes();
  const auto stock = [&](Generator *g) { sstring_HammingCorr(g, result, call.N, call.n, call.r, call.s, call.L); };
  // Below 2^53 TestU01's sum of doubles is exact, so an integer gives the same.
  if (setUp(call, takesWholeWords(call) && call.n > 1 && double(call.n) * call.L * call.L < 0x1p53, stock)) {
    countNormal(call, result->Bas, [&] { return correlationOfWeights(call); });
  }
  reportResult(call, result->Bas);
}

}  // namespace
