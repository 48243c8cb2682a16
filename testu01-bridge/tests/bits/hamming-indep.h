// HammingIndep: the numbers of ones in n pairs of blocks of L bits.
#pragma once

#include "../counting/weights.h"

namespace {

IMPORT(sstring_HammingIndep, void(Generator *, HammingResult *, long, long, int, int, int, int));

inline void countWeightPairs(const Call &call, uint32_t *counts) {
  const int r = call.r, length = call.L, side = length + 1;
  if (call.s == 2 * length) {
    // The two blocks of a pair share a word, whose last bits are the first block.
    for (long left = call.n; left > 0; left -= LANES) {
      const int count = least<long>(left, LANES);
      const U32 words = load(takeInput(count));
      const U32 cells = countOnes(field(words, r + length, length)) * side + countOnes(field(words, r, length));
      for (int lane = 0; lane < count; lane++) counts[cells[lane]]++;
    }
    return;
  }
  forWeights(call, 2 * call.n, [&](const uint32_t *weights, long count) {
    for (long i = 0; i < count; i += 2) counts[weights[i] * side + weights[i + 1]]++;
  });
}

// Each pair of weights that is expected often enough is a class. The others make one more class together, or join the
// last if even together they are too rare. Gives the degrees of freedom.
inline long addWeightPairs(const Call &call, const uint32_t *counts, BasicResult *result) {
  const long side = call.L + 1;
  const double enough = *static_cast<double *>(testu01Symbol("gofs_MinExpected"));
  void *binomial = fmass_CreateBinomial(call.L, 0.5, 0.5);
  Buffer<double> chances(side), expected(side * side + 1);
  Buffer<long> observed(side * side + 1);
  for (long i = 0; i < side; i++) chances[i] = fmass_BinomialTerm2(binomial, i);
  long classes = 0, rareObserved = 0;
  double rareExpected = 0;
  for (long i = 0; i < side; i++) {
    for (long j = 0; j < side; j++) {
      const double mean = call.n * chances[i] * chances[j];
      if (mean >= enough) {
        expected[classes] = mean;
        observed[classes++] = counts[i * side + j];
      } else {
        rareExpected += mean;
        rareObserved += counts[i * side + j];
      }
    }
  }
  const long last = rareExpected >= enough ? classes : classes - 1;
  expected[last] += rareExpected;
  observed[last] += rareObserved;
  statcoll_AddObs(result->sVal1, gofs_Chi2(expected, observed, 0, last));
  return last;
}

void hammingIndep(const Call &call) {
  HammingResult *result = sstring_CreateRes();
  const auto stock = [&](Generator *g) { sstring_HammingIndep(g, result, call.N, call.n, call.r, call.s, call.L, 0); };
  // With fewer pairs, TestU01 may find no class that is expected often enough, and then splits the pairs in another
  // way.
  const bool covered = LIBRARY_ROUNDS_PRODUCTS && call.L >= 1 && (takesWholeWords(call) || call.s == 2 * call.L) &&
                       call.n >= 32 * call.L && call.n < UINT32_MAX;
  if (setUp(call, covered, stock)) {
    long degrees = 0;
    for (long replication = 0; replication < call.N; replication++) {
      Buffer<uint32_t> counts((call.L + 1) * (call.L + 1));
      countWeightPairs(call, counts);
      degrees = addWeightPairs(call, counts, result->Bas);
    }
    finishChiSquare(result->Bas, degrees);
  }
  reportResult(call, result->Bas);
}

}  // namespace
