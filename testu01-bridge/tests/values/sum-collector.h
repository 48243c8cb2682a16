// SumCollector: how many values can be added before their sum exceeds g. TestU01's sums of doubles are exact, so
// integers give the same.
#pragma once

#include "../counting/kind.h"

namespace {

IMPORT(svaria_SumCollector, void(Generator *, ChiSquareResult *, long, long, int, double));

// TestU01 counts all longer sums with those of this many values.
constexpr long MOST_TERMS = 50;

inline void collectSums(const Call &call, uint64_t *counts) {
  constexpr long SIZE = 2048, WINDOW = 32;
  const int r = call.r;
  const uint64_t goal = uint64_t(call.g) << 32;
  // The running totals keep only the first 20 bits of each value, which leaves a sum in doubt only if it is very close
  // to the goal.
  constexpr int DROPPED = 12;
  const uint32_t roughGoal = goal >> DROPPED;
  alignas(64) uint32_t totals[LANES + SIZE + WINDOW], *const after = totals + LANES;
  after[-1] = 0;
  // After a stretch that gave few sums, as most do if the values are small, many are taken one value at a time.
  for (long left = call.n, slowly = 0; left > 0;) {
    // A sum takes more than g words, so these words are sure to be used.
    if (--slowly < 0 && left * call.g > SIZE + WINDOW) {
      const uint32_t *words = peekInput(SIZE + WINDOW);
      U32 carried = {};
      for (long i = 0; i < SIZE + WINDOW; i += LANES) {
        const U32 sums = runningSums(load(words + i) << r >> DROPPED);
        store(after + i, sums + carried);
        carried += sums[LANES - 1];
      }
      long start = 0;
      for (; start < SIZE; left--) {
        const uint32_t before = after[start - 1];
        uint64_t within = 0;
        UNROLLED for (int at = 0; at < WINDOW; at += LANES) {
          within |= uint64_t{signBits(load(after + start + at) - (before + roughGoal + 1))} << at;
        }
        const int terms = countOnes(within);
        if (terms == WINDOW || after[start + terms - 1] - before + WINDOW > roughGoal) break;
        counts[terms]++;
        start += terms + 1;
      }
      takeInput(start);
      if (start >= SIZE) continue;
      if (start < SIZE / 8) slowly = 64;
    }
    long terms = 0;
    for (uint64_t sum = 0; (sum += nextInput() << r) <= goal;) terms++;
    counts[least(terms, MOST_TERMS)]++;
    left--;
  }
}

void sumCollector(const Call &call) {
  ChiSquareResult *result = sres_CreateChi2();
  const auto stock = [&](Generator *g) { svaria_SumCollector(g, result, call.N, call.n, call.r, call.g); };
  if (setUp(call, call.g >= 1 && call.g <= 10, stock)) {
    countChiSquare(call, result, MOST_TERMS + 1, [&](uint64_t *counts) { collectSums(call, counts); });
  }
  reportResult(call, result);
}

}  // namespace
