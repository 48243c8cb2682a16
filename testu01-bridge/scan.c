#include "scan.h"

#include <stdbool.h>
#include <string.h>

#include "events.h"
#include "words/words.h"

// Each scan returns false where TestU01 gives the test up. The inner loops have no branch that depends on a word,
// and stop at the end of the block.

static const uint32_t *nonEmptyBlock(void) { return peekWords(1); }

// Ends at the n-th value below beta, or at the word after a gap of n.
static bool gap(uint64_t n, int r, int bits) {
  for (uint64_t found = 0, length = 0; found < n;) {
    const uint32_t *word = nonEmptyBlock();
    const uint64_t size = (uint64_t)(blockEnd - word);
    if (length + size < n && found + size < n) {
      // Neither end can fall in this block, so it is enough to count, and to find its last value.
      uint32_t hits = 0;
      for (size_t i = 0; i < size; i++) hits += word[i] << r >> (32 - bits) == 0;
      size_t tail = 0;
      while (tail < size && word[size - 1 - tail] << r >> (32 - bits) != 0) tail++;
      found += hits;
      length = hits ? tail : length + size;
      nextInBlock = blockEnd;
      continue;
    }
    for (; word < blockEnd && found < n && length < n; word++) {
      const bool hit = *word << r >> (32 - bits) == 0;
      found += hit;
      length = hit ? 0 : length + 1;
    }
    nextInBlock = word;
    if (length == n) return nextWord(), false;
  }
  return true;
}

// A collection ends when it has all d coupons, or after 61 draws.
static bool couponCollector(uint64_t n, int r, int d) {
  const uint64_t all = (UINT64_C(1) << d) - 1;
  for (uint64_t done = 0, seen = 0, draws = 0; done < n;) {
    const uint32_t *word = nonEmptyBlock();
    for (; word < blockEnd && done < n; word++) {
      seen |= UINT64_C(1) << ((uint64_t)(*word << r) * (uint64_t)d >> 32);
      const uint64_t ends = (seen == all) | (++draws == 61);
      done += ends;
      seen &= ends - 1;
      draws &= ends - 1;
    }
    nextInBlock = word;
  }
  return true;
}

// TestU01's sums of doubles are exact, so integers give the same.
static bool sumCollector(uint64_t n, int r, int g) {
  for (uint64_t done = 0, sum = 0; done < n;) {
    const uint32_t *word = nonEmptyBlock();
    for (; word < blockEnd && done < n; word++) {
      sum += *word << r;
      const uint64_t ends = sum > (uint64_t)g << 32;
      done += ends;
      sum &= ends - 1;
    }
    nextInBlock = word;
  }
  return true;
}

// A pair with a zero member is drawn again.
static bool gcd(uint64_t n, int r, int s) {
  for (uint64_t done = 0; done < n;) {
    const uint32_t first = nextWord() << r >> (32 - s), second = nextWord() << r >> (32 - s);
    done += first != 0 && second != 0;
  }
  return true;
}

static inline uint32_t countOnes(uint32_t bits) {
  bits -= bits >> 1 & 0x55555555;
  bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
  bits = (bits + (bits >> 4)) & 0x0f0f0f0f;
  bits += bits >> 8;
  return (bits + (bits >> 16)) & 63;
}

// The runs of ones that start among s bits, after a group whose last bit is bit 0 of `before`.
static inline uint32_t runStarts(uint32_t bits, uint32_t before, int s) {
  return countOnes(bits & ~(bits >> 1 | (before & 1) << (s - 1)));
}

// Ends with the word in which run of ones number n starts, or the one after a run of n equal bits.
static bool runOfBits(uint64_t n, int r, int s) {
  const uint32_t all = UINT32_MAX >> (32 - s);
  uint32_t last = 0;
  for (uint64_t runs = 0, length = 0; runs < n;) {
    const uint32_t *word = nonEmptyBlock();
    const uint64_t size = (uint64_t)(blockEnd - word);
    // Well before either end, count in bulk up to a group with a change in it, from which the length is known again.
    if (size > 64 && length + 32 * size < n && runs + 16 * size < n) {
      size_t end = size - 1;
      while (end > 0 && (((word[end] << r >> (32 - s)) + 1) & all) <= 1) end--;
      if (end > 0) {
        uint32_t starts = runStarts(word[0] << r >> (32 - s), last, s);
        for (size_t i = 1; i < end; i++) starts += runStarts(word[i] << r >> (32 - s), word[i - 1] << r >> (32 - s), s);
        runs += starts;
        last = word[end - 1] << r >> (32 - s);
        word += end;
      }
    }
    for (; word < blockEnd && runs < n && length < n; word++) {
      const uint32_t bits = *word << r >> (32 - s), unlikeLast = bits & 1 ? ~bits & all : bits;
      runs += runStarts(bits, last, s);
      length = unlikeLast ? (uint64_t)__builtin_ctz(unlikeLast) : (uint64_t)s + ((bits ^ last) & 1 ? 0 : length);
      last = bits;
    }
    nextInBlock = word;
    if (runs < n && length >= n) return nextWord(), false;
  }
  return true;
}

void scan(const char *kind, uint64_t replications, uint64_t n, int r, int parameter) {
  static const struct {
    const char *kind;
    bool (*scan)(uint64_t, int, int);
  } SCANS[] = {{"Gap", gap},
               {"CouponCollector", couponCollector},
               {"SumCollector", sumCollector},
               {"GCD", gcd},
               {"RunOfBits", runOfBits}};

  if (r < 0 || r > 31 || parameter < 1 || parameter > 32) refuse("a parameter of the scan is out of range");
  for (size_t i = 0; i < sizeof SCANS / sizeof *SCANS; i++) {
    if (strcmp(kind, SCANS[i].kind)) continue;
    while (replications > 0 && SCANS[i].scan(n, r, parameter)) replications--;
    return;
  }
  refuse("no such scan");
}
