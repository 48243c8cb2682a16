// Gap: the number of values between two visits to the range [0, beta).
#pragma once

#include "../counting/kind.h"

namespace {

IMPORT(sknuth_Gap, void(Generator *, ChiSquareResult *, long, long, int, double, double));

// Counts n gaps, with those of `longest` or more together. Like TestU01, it gives up at the word after a gap of n.
inline bool countGaps(const Call &call, long longest, uint64_t *counts) {
  constexpr long SIZE = 2048;
  const int r = call.r;
  const uint32_t limit = call.beta * 0x1p32;
  long left = call.n, length = 0;
  while (left > 0) {
    if (left > SIZE && length + SIZE < call.n) {
      const uint32_t *words = takeInput(SIZE);
      long start = -length;
      for (long i = 0; i < SIZE; i += 64) {
        uint64_t visits = maskOf64([&](int at) { return lanesBelow(load(words + i + at) << r, U32{} + limit); });
        for (left -= countOnes(visits); visits; visits &= visits - 1) {
          const long visit = i + __builtin_ctzll(visits);
          counts[least(visit - start, longest)]++;
          start = visit + 1;
        }
      }
      length = SIZE - start;
      continue;
    }
    const bool visits = nextInput() << r < limit;
    if (length == call.n) return false;
    if (visits) counts[least(length, longest)]++, left--;
    length = visits ? 0 : length + 1;
  }
  return true;
}

void gap(const Call &call) {
  ChiSquareResult *result = sres_CreateChi2();
  const auto stock = [&](Generator *g) { sknuth_Gap(g, result, call.N, call.n, call.r, 0, call.beta); };
  if (setUp(call, call.N == 1 && exactLog2(1 / call.beta) > 0, stock)) {
    Buffer<uint64_t> counts(result->jmax + 1);
    if (!countGaps(call, result->jmax, counts)) return reportStatistic("", 0);
    addChiSquare(result, counts, result->jmax + 1);
    finishChiSquare(result);
  }
  reportResult(call, result);
}

}  // namespace
