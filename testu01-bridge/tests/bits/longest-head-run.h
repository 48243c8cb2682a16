// LongestHeadRun: the longest run of ones in each of n blocks of L bits, and the longest of all.
#pragma once

#include "../counting/packing.h"

namespace {

struct HeadRunResult {
  ChiSquareResult *Chi;
  DiscreteResult *Disc;
};

IMPORT(sstring_CreateRes2, HeadRunResult *());
IMPORT(sstring_LongestHeadRun, void(Generator *, HeadRunResult *, long, long, int, int, long));

// The runs of ones in a block: the one that it starts with, the longest, and the one that it ends with.
struct HeadRuns {
  long first = -1, longest = 0, last = 0;

  // Goes on by `count` bits, which are on top of zeros.
  INLINE void add(uint64_t bits, int count) {
    const int leading = 64 - bitLength(~bits);
    if (leading == count) {
      last += count;
      longest = most(longest, last);
      return;
    }
    if (first < 0) first = last + leading;
    longest = most(longest, last + leading);
    last = __builtin_ctzll(~(bits >> (64 - count)));
    // Few words have a run of 12, and soon no shorter run matters.
    uint64_t starts = bits & bits << 1;
    starts &= starts << 2;
    if (longest >= 11 && !(starts & starts << 4 & starts << 8)) return;
    long length = 0;
    for (; bits; bits &= bits << 1) length++;
    longest = most(longest, length);
  }
};

inline HeadRuns nextHeadRuns(const Call &call, long length) {
  HeadRuns runs;
  forPackedBits(length, call.r, call.s, [&](const uint64_t *packed, long size) {
    HeadRuns local = runs;
    for (long i = 0; i < size / 64; i++) local.add(packed[i], 64);
    if (size % 64) local.add(packed[size / 64], size % 64);
    runs = local;
  });
  if (runs.first < 0) runs.first = length;
  return runs;
}

// The chance that the longest run among so many bits has this length, by the limit of Gordon, Schilling and Waterman.
inline double headRunChance(long length, double bits) {
  const double excess = (length + 1) * M_LN2 - log(bits);
  return exp(-exp(-excess - M_LN2)) - exp(-exp(-excess));
}

inline double headRunPValue(long longest, double bits) {
  double shorter = 0;
  for (long length = 0; length < longest; length++) {
    const double chance = headRunChance(length, bits);
    shorter += chance;
    // What is left of the upper tail would be only rounding errors, and TestU01 takes it for 0.
    if (shorter > 0.5 && chance <= 0x1p-52) return 0;
  }
  return gofw_pDisc(shorter + headRunChance(longest, bits), 1 - shorter);
}

void longestHeadRun(const Call &call) {
  HeadRunResult *result = sstring_CreateRes2();
  const auto stock = [&](Generator *g) { sstring_LongestHeadRun(g, result, call.N, call.n, call.r, call.s, call.L); };
  if (setUp(call, LIBRARY_ROUNDS_PRODUCTS && call.s >= 1 && call.N == 1, stock)) {
    const long length = call.L - call.L % call.s, largest = result->Chi->jmax;
    long longest = 0, open = 0;
    countChiSquare(call, result->Chi, largest + 1, [&](uint64_t *counts) {
      for (long block = 0; block < call.n; block++) {
        const HeadRuns runs = nextHeadRuns(call, length);
        counts[least(runs.longest, largest)]++;
        // The longest run of all may span blocks.
        longest = most(longest, most(runs.longest, open + runs.first));
        open = runs.first == length ? open + length : runs.last;
      }
    });
    result->Disc->pVal2 = headRunPValue(longest, double(call.n) * length);
  }
  reportClasses(call, result->Chi);
  reportStatistic("", result->Disc->pVal2);
}

}  // namespace
