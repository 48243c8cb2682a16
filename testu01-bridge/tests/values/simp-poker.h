// SimpPoker: the number of different values in each hand of k values below d.
#pragma once

#include "../counting/tuples.h"

namespace {

IMPORT(sknuth_SimpPoker, void(Generator *, ChiSquareResult *, long, long, int, int, int));

void simpPoker(const Call &call) {
  ChiSquareResult *result = sres_CreateChi2();
  const int r = call.r, bits = exactLog2(call.d);
  const auto stock = [&](Generator *g) { sknuth_SimpPoker(g, result, call.N, call.n, r, call.d, call.k); };
  if (setUp(call, bits > 0 && bits <= 6 && fitsTuple(call.k), stock)) {
    countChiSquare(call, result, call.d + 1, [&](uint64_t *counts) {
      forTuples(call.n, call.k, [&](const Tuples &hands) {
        // A bit for each value that the hand holds: those below 32, and the others.
        U32 low = {}, high = {};
        if (bits <= 5) {
          hands.forColumns([&](U32 column) { low |= powerOfTwo(field(column, r, bits)); });
        } else {
          hands.forColumns([&](U32 column) {
            const U32 bit = powerOfTwo(field(column, r, bits) & 31), isHigh = shiftSigned(column << r, 31);
            low |= bit & ~isHigh;
            high |= bit & isHigh;
          });
        }
        hands.tally(counts, bits <= 5 ? countOnes(low) : countOnes(low) + countOnes(high));
      });
    });
  }
  reportResult(call, result);
}

}  // namespace
