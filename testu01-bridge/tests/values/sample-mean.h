// SampleMean: the sums of N samples of n values, against their exact distribution.
#pragma once

#include "../counting/tuples.h"
#include "../counting/uniformity.h"

namespace {

IMPORT(svaria_SampleMean, void(Generator *, BasicResult *, long, long, int));

// From this size on TestU01 takes the normal distribution.
constexpr int NORMAL_SAMPLE = 60;

// The chance of a sum below x is the sum of (−1)^j C(n, j) (x − j)^n / n! for j up to x. The terms cancel, so the upper
// half is taken from the other end.
class SumDistribution {
 public:
  explicit SumDistribution(int n) : n(n) {
    void *signedBinomials = fmass_CreateBinomial(n, -1, 1);
    for (int j = 0; j <= n; j++) coefficients[j] = fmass_BinomialTerm2(signedBinomials, j) / num2_Factorial(n);
  }

  double operator()(double x) const {
    const int whole = x;
    double sum = 0;
    if (x < n / 2.0) {
      for (int j = 0; j <= whole; j++) sum += coefficients[j] * pow(x - j, n);
      return sum;
    }
    for (int j = n; j > whole; j--) sum += coefficients[j] * pow(j - x, n);
    return 1 + (n % 2 ? sum : -sum);
  }

 private:
  const int n;
  double coefficients[NORMAL_SAMPLE];
};

void sampleMean(const Call &call) {
  BasicResult *result = sres_CreateBasic();
  const int r = call.r;
  const bool covered =
      LIBRARY_ROUNDS_PRODUCTS && call.n > 1 && call.n < NORMAL_SAMPLE && call.N > 1 && call.N < INT32_MAX;
  if (setUp(call, covered, [&](Generator *g) { svaria_SampleMean(g, result, call.N, call.n, r); })) {
    const SumDistribution distribution(call.n);
    Uniformity uniformity(call.N);
    forTuples(call.N, call.n, [&](const Tuples &samples) {
      Wide<F64> sums = {};
      samples.forColumns([&](U32 column) {
        const Wide<F64> values = uniforms(column << r);
        sums = {sums.even + values.even, sums.odd + values.odd};
      });
      double each[LANES];
      sums.storeTo(each);
      for (int lane = 0; lane < samples.count; lane++) uniformity.add(distribution(each[lane]));
    });
    result->pVal2[ANDERSON_DARLING] = uniformity.pValue();
  }
  reportResult(call, result, "", ANDERSON_DARLING);
}

}  // namespace
