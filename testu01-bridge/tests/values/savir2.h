// Savir2: the last of t integers, each of which is drawn from 1 up to the one before, and the first from 1 up to m.
#pragma once

#include "../counting/tuples.h"

namespace {

IMPORT(smarsa_Savir2, void(Generator *, ChiSquareResult *, long, long, int, long, int));

void savir2(const Call &call) {
  ChiSquareResult *result = sres_CreateChi2();
  const int r = call.r;
  const auto stock = [&](Generator *g) { smarsa_Savir2(g, result, call.N, call.n, r, call.m, call.t); };
  // Up to 2^21, TestU01's product with a value is exact in a double.
  if (setUp(call, call.m <= 1 << 21 && fitsTuple(call.t), stock)) {
    const uint32_t largest = result->jmax;
    countChiSquare(call, result, largest + 1, [&](uint64_t *counts) {
      forTuples(call.n, call.t, [&](const Tuples &tuples) {
        Wide<U64> last = widen(U32{} + uint32_t(call.m));
        tuples.forColumns([&](U32 column) {
          const U64 values = (U64)(column << r);
          last = {(multiplyLow(last.even, values) >> 32) + 1, (multiplyLow(last.odd, values >> 32) >> 32) + 1};
        });
        tuples.tally(counts, least((U32)(last.even | last.odd << 32), U32{} + largest));
      });
    });
  }
  reportResult(call, result);
}

}  // namespace
