// RandomWalk1: five statistics of n walks of L steps, where a bit of 1 is a step up and a bit of 0 a step down.
#pragma once

#include "../counting/tuples.h"

namespace {

struct WalkResult {
  long L0, L1, L;
  // The results for H, M, J, R and C, each by the length of the walk less L0.
  ChiSquareResult **statistics[5];
};

IMPORT(swalk_CreateRes, WalkResult *());
IMPORT(swalk_RandomWalk1, void(Generator *, WalkResult *, long, long, int, int, long, long));

// Walks two steps at a time, since a walk is at an odd height after the first and can only be at 0 after the second.
// `counts` holds a table of L + 1 values for each statistic.
INLINE void walkInLanes(const Tuples &walks, const U32 *steps, long length, uint64_t *counts) {
  // The height after an even number of steps is twice `half`.
  I32 half = {}, highest = {}, above = {}, returns = {}, crossings = {};
  I32 wasAbove = (I32)steps[0] >> 31;
  for (long first = 0; first < length; first += 32) {
    I32 bits = (I32)steps[first / 32];
    for (long pair = least(length - first, 32L) / 2; pair > 0; pair--, bits = (I32)((U32)bits << 2)) {
      // Each of these three is −1 for yes, and 0 for no.
      const I32 firstUp = bits >> 31, secondUp = (I32)((U32)bits << 1) >> 31, isAbove = (firstUp - half) >> 31;
      above -= isAbove;
      crossings -= isAbove ^ wasAbove;
      wasAbove = isAbove;
      const I32 between = half - firstUp;
      half = between + ~secondUp;
      highest = most(highest, between + between - secondUp);
      returns = half == 0 ? returns + 1 : returns;
    }
  }
  // `highest` is one more than the greatest height after a step.
  const I32 values[] = {half + int(length / 2), most(highest - 1, I32{}), above + above, returns, crossings};
  for (int i = 0; i < 5; i++) walks.tally(counts + i * (length + 1), (U32)values[i]);
}

void randomWalk1(const Call &call) {
  WalkResult *result = swalk_CreateRes();
  const long length = call.L;
  const auto stock = [&](Generator *g) {
    swalk_RandomWalk1(g, result, call.N, call.n, call.r, call.s, length, length);
  };
  if (setUp(call, call.s >= 1 && length % 2 == 0 && fitsTuple(divideUp(length, call.s)), stock)) {
    Buffer<U32> steps(length / 32 + 2);
    for (long replication = 0; replication < call.N; replication++) {
      Buffer<uint64_t> counts(5 * (length + 1));
      forTuples(call.n, divideUp(length, call.s), [&](const Tuples &walks) {
        walks.pack(call.r, call.s, length, steps);
        walkInLanes(walks, steps, length, counts);
      });
      for (int i = 0; i < 5; i++) addChiSquare(result->statistics[i][0], counts + i * (length + 1), length + 1);
    }
    for (int i = 0; i < 5; i++) finishChiSquare(result->statistics[i][0]);
  }
  const char *const parts[] = {"H", "M", "J", "R", "C"};
  for (int i = 0; i < 5; i++) {
    // TestU01 allocates no results if it refuses the test.
    if (result->statistics[i]) reportClasses(call, result->statistics[i][0], parts[i]);
    if (!result->statistics[i]) reportStatistic(parts[i], -1);
  }
}

}  // namespace
