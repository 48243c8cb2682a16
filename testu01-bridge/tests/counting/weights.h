// The Hamming weights of blocks of L bits.
#pragma once

#include "tuples.h"

namespace {

constexpr long BATCH_WEIGHTS = 1024;

// Says whether `forWeights` handles blocks that each start at a new word.
inline bool takesWholeWords(const Call &call) {
  return call.s >= 1 && call.L >= call.s && fitsTuple(divideUp(call.L, call.s));
}

// Calls `visit(weights, count)` on the weights of n such blocks, in order. Each batch but the last is of even size.
template <class Visit>
void forWeights(const Call &call, long n, Visit visit) {
  const int r = call.r, s = call.s;
  const long length = call.L;
  Buffer<U32> packed(length / 32 + 2);
  uint32_t weights[BATCH_WEIGHTS];
  for (; n > 0; n -= BATCH_WEIGHTS) {
    long count = 0;
    forTuples(least(n, BATCH_WEIGHTS), divideUp(length, s), [&](const Tuples &blocks) {
      blocks.pack(r, s, length, packed);
      U32 ones = {};
      for (long i = 0; 32 * i < length; i++) ones += countOnes(packed[i]);
      store(weights + count, ones);
      count += blocks.count;
    });
    visit(weights, count);
  }
}

struct HammingResult {
  int L, Style;
  long **Counters;
  double **ZCounters;
  int d;
  long XD[9][2];
  BasicResult *Block[9], *Bas;
};

IMPORT(sstring_CreateRes, HammingResult *());

}  // namespace
