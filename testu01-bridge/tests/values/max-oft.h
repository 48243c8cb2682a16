// MaxOft: the largest of each t values, whose power t is uniform.
#pragma once

#include "../counting/tuples.h"
#include "../counting/uniformity.h"

namespace {

struct MaxOftResult {
  ChiSquareResult *Chi;
  BasicResult *Bas;
};

IMPORT(sknuth_CreateRes1, MaxOftResult *());
IMPORT(sknuth_MaxOft, void(Generator *, MaxOftResult *, long, long, int, int, int));
IMPORT(gofs_Chi2Equal, double(double expected, long *counts, long first, long last));

inline void countMaxima(const Call &call, MaxOftResult *result, Uniformity &uniformity) {
  const int r = call.r;
  const double t = call.t, classes = call.d;
  long *counts = result->Chi->Count;
  memset(counts, 0, call.d * sizeof *counts);
  forTuples(call.n, call.t, [&](const Tuples &tuples) {
    U32 largest = {};
    tuples.forColumns([&](U32 column) { largest = most(largest, column << r); });
    double powers[LANES];
    uniforms(largest).storeTo(powers);
    for (int lane = 0; lane < tuples.count; lane++) powers[lane] = pow(powers[lane], t);
    for (int lane = 0; lane < tuples.count; lane++) {
      counts[long(classes * powers[lane])]++;
      uniformity.add(powers[lane]);
    }
  });
  statcoll_AddObs(result->Chi->sVal1, gofs_Chi2Equal(call.n / classes, counts, 0, call.d - 1));
  statcoll_AddObs(result->Bas->sVal1, uniformity.pValue());
}

void maxOft(const Call &call) {
  MaxOftResult *result = sknuth_CreateRes1();
  const auto stock = [&](Generator *g) { sknuth_MaxOft(g, result, call.N, call.n, call.r, call.d, call.t); };
  if (setUp(call, fitsTuple(call.t) && call.n > 1 && call.n < INT32_MAX, stock)) {
    Uniformity uniformity(call.n);
    for (long replication = 0; replication < call.N; replication++) countMaxima(call, result, uniformity);
    finishChiSquare(result->Chi);
    compareWith("wdist_Unif", 0, result->Bas);
  }
  reportResult(call, result->Chi);
  reportResult(call, result->Bas, "AD", ANDERSON_DARLING);
}

}  // namespace
