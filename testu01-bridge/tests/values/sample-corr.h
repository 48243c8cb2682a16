// SampleCorr: the correlation between values that are k apart.
#pragma once

#include "../counting/kind.h"

namespace {

IMPORT(svaria_SampleCorr, void(Generator *, BasicResult *, long, long, int, int));

// Vectors make the terms, which must then be added in their order.
inline double correlationOfValues(const Call &call) {
  constexpr long SIZE = 256;
  const int r = call.r, lag = call.k;
  double sum = 0, terms[SIZE];
  for (long left = call.n - lag; left > 0; left -= SIZE) {
    const long count = least(left, SIZE);
    const uint32_t *words = peekInput(count + lag);
    for (long i = 0; i < count; i += LANES) {
      const Wide<F64> a = uniforms(load(words + i) << r), b = uniforms(load(words + i + lag) << r);
      Wide<F64>{a.even * b.even - 0.25, a.odd * b.odd - 0.25}.storeTo(terms + i);
    }
    for (long i = 0; i < count; i++) sum += terms[i];
    takeInput(count);
  }
  takeInput(lag);
  return sum * sqrt(12.0 / (call.n - lag));
}

void sampleCorr(const Call &call) {
  BasicResult *result = sres_CreateBasic();
  const auto stock = [&](Generator *g) { svaria_SampleCorr(g, result, call.N, call.n, call.r, call.k); };
  if (setUp(call, LIBRARY_ROUNDS_PRODUCTS && call.k >= 1 && call.k <= 1024 && call.n > call.k, stock)) {
    countNormal(call, result, [&] { return correlationOfValues(call); });
  }
  reportResult(call, result);
}

}  // namespace
