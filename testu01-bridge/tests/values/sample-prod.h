// SampleProd: the product of each t values.
#pragma once

#include "../counting/tuples.h"
#include "../counting/uniformity.h"

namespace {

IMPORT(svaria_SampleProd, void(Generator *, BasicResult *, long, long, int, int));

// The chance of a product below x: x times the sum of (−ln x)^j / j! for j below t.
INLINE F64 productDistribution(F64 x, int t) {
  F64 logarithm, power = F64{} + 1, sum = power;
  for (int lane = 0; lane < WIDE_LANES; lane++) logarithm[lane] = x[lane] > 0 ? log(x[lane]) : 0;
  double factorial = 1;
  for (int j = 1; j < t; j++) {
    power *= logarithm;
    factorial *= -j;
    sum += power / factorial;
  }
  return x * sum;
}

inline double productsPValue(const Call &call, Uniformity &uniformity) {
  const int r = call.r;
  forTuples(call.n, call.t, [&](const Tuples &tuples) {
    Wide<F64> products = {F64{} + 1, F64{} + 1};
    tuples.forColumns([&](U32 column) {
      const Wide<F64> factors = uniforms(column << r);
      products = {products.even * factors.even, products.odd * factors.odd};
    });
    double chances[LANES];
    Wide<F64>{productDistribution(products.even, call.t), productDistribution(products.odd, call.t)}.storeTo(chances);
    for (int lane = 0; lane < tuples.count; lane++) uniformity.add(chances[lane]);
  });
  return uniformity.pValue();
}

void sampleProd(const Call &call) {
  BasicResult *result = sres_CreateBasic();
  const auto stock = [&](Generator *g) { svaria_SampleProd(g, result, call.N, call.n, call.r, call.t); };
  if (setUp(call, call.t >= 1 && call.t <= 32 && call.n > 1 && call.n < INT32_MAX, stock)) {
    Uniformity uniformity(call.n);
    for (long replication = 0; replication < call.N; replication++) {
      statcoll_AddObs(result->sVal1, productsPValue(call, uniformity));
    }
    compareWith("wdist_Unif", 0, result);
  }
  reportResult(call, result, "", ANDERSON_DARLING);
}

}  // namespace
