// Run of bits: the lengths of the runs of zeros and of ones, and the bits that they take, up to the word in which run
// of ones number n starts.
#pragma once

#include "../counting/packing.h"

namespace {

struct BitRunResult {
  BasicResult *NBits;
  ChiSquareResult *NRuns;
};

IMPORT(sstring_CreateRes3, BitRunResult *());
IMPORT(sstring_Run, void(Generator *, BitRunResult *, long, long, int, int));

class BitRuns {
 public:
  // Runs of `longest` bits or more, which is below 64, are counted together.
  BitRuns(const Call &call, int longest) : n(call.n), r(call.r), s(call.s), longest(longest) {}

  // Like TestU01, it gives up at the word after a run of n equal bits.
  bool count() {
    const long stretch = PACKING_WORDS * s;
    while (starts < n) {
      if (bits > 0 && starts + stretch / 2 < n && length + stretch < n) {
        addStretch();
        continue;
      }
      const uint32_t word = nextInput() << r;
      if (length >= n) return false;
      for (int i = 0; i < s; i++) addBit(word << i >> 31);
    }
    return true;
  }

  // The finished runs of a value that have this length.
  long runs(int of, int size) const { return atLeast[of][size] - (size < longest ? atLeast[of][size + 1] : 0); }

  long bits = 0;

 private:
  void addBit(int bit) {
    if (bits++ == 0 || bit != value) {
      for (int size = least<long>(length, longest); size > 0; size--) atLeast[value][size]++;
      starts += value = bit;
      length = 0;
    }
    length++;
  }

  void addStretch() {
    // Nearly every packed word ends a run that is nearly this long, so it is not worth asking.
    constexpr int USUAL = 9;
    PackedBits packed;
    takeBits(PACKING_WORDS, r, s, packed);
    long all[64] = {}, ofOnes[64] = {}, open = length;
    // A bit of `changes` is set where a run starts, and so where the run before it has ended.
    uint64_t before = value, changesBefore = length <= 64 ? uint64_t{1} << (length - 1) : 0;
    for (long i = 0; i < PACKING_WORDS * s / 64; i++) {
      const uint64_t word = packed[i], changes = word ^ funnel(before, word, 63);
      uint64_t ends = changes;
      const auto step = [&](int size) __attribute__((always_inline)) {
        all[size] += countOnes(ends);
        ofOnes[size] += countOnes(ends & ~word);
        ends &= ~funnel(changesBefore, changes, 64 - size);
      };
      UNROLLED for (int size = 1; size <= USUAL; size++) step(size);
      for (int size = USUAL + 1; ends && size <= longest; size++) step(size);
      open = changes ? __builtin_ctzll(changes) + 1 : open + 64;
      before = word, changesBefore = changes;
    }
    for (int size = 1; size <= longest; size++) {
      atLeast[0][size] += all[size] - ofOnes[size];
      atLeast[1][size] += ofOnes[size];
    }
    starts += all[1] - ofOnes[1];
    bits += PACKING_WORDS * s;
    value = before & 1;
    length = open;
  }

  const long n;
  const int r, s, longest;
  long atLeast[2][64] = {};
  // The runs of ones that have started, and the value and the length of the unfinished run.
  long starts = 0, length = 0;
  int value = 0;
};

inline double runLengthStatistic(const BitRuns &counted, long n, int longest) {
  double sums[2] = {};
  for (int value = 0; value < 2; value++) {
    for (int size = 1; size <= longest; size++) {
      const double chance = ldexp(1, -least(size, longest - 1)), expected = n * chance;
      const double excess = counted.runs(value, size) - expected;
      sums[value] += excess * excess / (expected * (1 - chance));
    }
  }
  return sums[0] + sums[1];
}

inline void countBitRuns(const Call &call, BitRunResult *result) {
  const int longest = result->NRuns->jmax;
  for (long replication = 0; replication < call.N; replication++) {
    BitRuns counted(call, longest);
    if (!counted.count()) return;
    statcoll_AddObs(result->NRuns->sVal1, runLengthStatistic(counted, call.n, longest));
    statcoll_AddObs(result->NBits->sVal1, (counted.bits - 4.0 * call.n) / sqrt(8.0 * call.n));
  }
  finishChiSquare(result->NRuns);
  finishNormal(result->NBits);
}

void runOfBits(const Call &call) {
  BitRunResult *result = sstring_CreateRes3();
  const auto stock = [&](Generator *g) { sstring_Run(g, result, call.N, call.n, call.r, call.s); };
  if (setUp(call, call.s >= 1 && call.n >= 100, stock)) countBitRuns(call, result);
  const ChiSquareResult *lengths = result->NRuns;
  double sum = 0;
  for (long i = 1; i <= lengths->sVal1->NObs; i++) sum += lengths->sVal1->V[i];
  reportStatisticWith("", lengths->pVal2[call.N == 1 ? MEAN : SUM], "sumOfSquares", sum);
  reportResult(call, result->NBits);
}

}  // namespace
