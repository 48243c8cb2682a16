// PeriodsInStrings: the ways in which each of n strings of s bits overlaps itself, which Guibas and Odlyzko call its
// correlation.
#pragma once

#include "../counting/kind.h"

namespace {

IMPORT(sstring_PeriodsInStrings, void(Generator *, ChiSquareResult *, long, long, int, int));

// Bit j − 1 says whether the first j bits of the string are also its last, for j below s.
INLINE U32 correlationsOf(U32 strings, int s) {
  U32 correlations = {}, heads = strings;
  for (int j = s - 1; j > 0; j--) {
    heads >>= 1;
    correlations = ((heads ^ strings) & ((1u << j) - 1)) == 0 ? correlations | 1u << (j - 1) : correlations;
  }
  return correlations;
}

// Says whether some string of s bits has this correlation. If one has, so has the string over a larger alphabet in
// which letters are equal only where the overlaps force it.
inline bool isCorrelation(uint32_t correlation, int s) {
  int letters[32];
  for (int i = 0; i < s; i++) letters[i] = i;
  for (int j = 1; j < s; j++) {
    for (int i = 0; i < j && correlation >> (j - 1) & 1; i++) {
      const int kept = letters[i], merged = letters[s - j + i];
      for (int at = 0; at < s && kept != merged; at++) letters[at] = letters[at] == merged ? kept : letters[at];
    }
  }
  for (int j = 1; j < s; j++) {
    if (!(correlation >> (j - 1) & 1) && !memcmp(letters, letters + s - j, j * sizeof *letters)) return false;
  }
  return true;
}

// TestU01 numbers the correlations of s bits from 1, in rising order.
class CorrelationClasses {
 public:
  // There are fewer correlations than this, for s up to 31.
  static constexpr int MOST = 512;

  // A correlation is its longest overlap, and the correlation of the string that makes that overlap.
  explicit CorrelationClasses(int s) : lists(32 * MOST) {
    int sizes[32] = {};
    for (int length = 1; length <= s; length++) {
      sizes[length] = 1;
      for (int j = 1; j < length; j++) {
        for (int i = 0; i < sizes[j]; i++) {
          const uint32_t candidate = 1u << (j - 1) | lists[j * MOST + i];
          if (isCorrelation(candidate, length)) lists[length * MOST + sizes[length]++] = candidate;
        }
      }
    }
    sorted = lists + s * MOST, size = sizes[s];
    for (int i = 0; i < size && sorted[i] < TABLED; i++) table[sorted[i]] = i + 1;
  }

  INLINE int numberOf(uint32_t correlation) const {
    if (__builtin_expect(correlation < TABLED, 1)) return table[correlation];
    int below = 0;
    for (int step = MOST / 2; step > 0; step /= 2)
      below += below + step < size && sorted[below + step] <= correlation ? step : 0;
    return below + 1;
  }

 private:
  static constexpr uint32_t TABLED = 4096;

  const Buffer<uint32_t> lists;
  const uint32_t *sorted;
  int size;
  uint16_t table[TABLED] = {};
};

inline void countCorrelations(const Call &call, const CorrelationClasses &classes, uint64_t *counts) {
  constexpr long SIZE = 1024;
  const int r = call.r, s = call.s;
  // Short strings are counted as they are, and each one's correlation is then found only once.
  const bool isShort = s <= 16;
  Buffer<uint32_t> ofString(isShort ? 1 << s : 1);
  uint32_t found[SIZE];
  for (long left = call.n; left > 0; left -= SIZE) {
    const long count = least(left, SIZE);
    const uint32_t *words = takeInput(count);
    for (long i = 0; i < count; i += LANES) {
      const U32 strings = field(load(words + i), r, s);
      store(found + i, isShort ? strings : correlationsOf(strings, s));
    }
    if (isShort) {
      _Pragma("GCC unroll 8") for (long i = 0; i < count; i++) ofString[found[i]]++;
    } else {
      for (long i = 0; i < count; i++) counts[classes.numberOf(found[i])]++;
    }
  }
  for (uint32_t string = 0; isShort && string < 1u << s; string++) {
    counts[classes.numberOf(correlationsOf(U32{} + string, s)[0])] += ofString[string];
  }
}

void periodsInStrings(const Call &call) {
  ChiSquareResult *result = sres_CreateChi2();
  const auto stock = [&](Generator *g) { sstring_PeriodsInStrings(g, result, call.N, call.n, call.r, call.s); };
  if (setUp(call, call.s >= 2 && call.s <= 31 && call.n < UINT32_MAX, stock)) {
    const CorrelationClasses classes(call.s);
    // A class that TestU01 has merged into another expects nothing.
    result->degFree = -1;
    for (long j = result->jmin; j <= result->jmax; j++) result->degFree += result->NbExp[j] > 0;
    countChiSquare(call, result, classes.MOST + 1, [&](uint64_t *counts) { countCorrelations(call, classes, counts); });
  }
  reportClasses(call, result);
}

}  // namespace
