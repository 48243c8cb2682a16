// Tests of separate tuples of words, with one tuple in each lane of a vector.
#pragma once

#include "kind.h"

namespace {

// The longest tuple, whatever the instruction set.
constexpr long MOST_TUPLE_WORDS = MOST_WORDS / 16;

inline bool fitsTuple(long words) { return words >= 1 && words <= MOST_TUPLE_WORDS; }

// LANES consecutive tuples, of which the first `count` are real.
struct Tuples {
  const uint32_t *words;
  long length, stride;
  int count;

  // The same tuples, cut to `size` words from their word `first` on.
  INLINE Tuples part(long first, long size) const { return {words + first, size, stride, count}; }

  // Calls `visit(column)` with the first word of every tuple, then with the second, and so on.
  template <class Visit>
  INLINE void forColumns(Visit visit) const {
    for (long first = 0; first < length; first += 4) {
      U32 columns[4];
      loadColumns(words + first, stride, columns);
      UNROLLED for (int c = 0; c < 4; c++) if (first + c < length) visit(columns[c]);
    }
  }

  // Counts the value of each real tuple.
  INLINE void tally(uint64_t *counts, U32 values) const {
    uint32_t each[LANES];
    store(each, values);
    reload(each);
    if (count == LANES) {
      UNROLLED for (int lane = 0; lane < LANES; lane++) counts[each[lane]]++;
    } else {
      for (int lane = 0; lane < count; lane++) counts[each[lane]]++;
    }
  }

  // Joins the fields of each tuple into `bits` bits, 32 to a vector with the first on top, and zeros after the last.
  // `out` has room for bits / 32 + 2 vectors.
  INLINE void pack(int r, int s, long bits, U32 *out) const {
    const uint32_t top = UINT32_MAX << (32 - s);
    U32 *next = out, open = {};
    int filled = 0;
    forColumns([&](U32 column) {
      const U32 part = column << r & top;
      open |= part >> filled;
      filled += s;
      if (filled < 32) return;
      *next++ = open;
      filled -= 32;
      open = part << 1 << (s - filled - 1);
    });
    *next = open;
    if (bits % 32) out[bits / 32] &= UINT32_MAX << (32 - bits % 32);
  }
};

// Uses n tuples of `length` words, and calls `visit(tuples)` on them in order.
template <class Visit>
INLINE void forTuples(long n, long length, Visit visit) {
  // The lanes after the last tuple need words to read.
  static uint32_t padded[MOST_WORDS + 4];
  for (; n > 0; n -= LANES) {
    const int count = least<long>(n, LANES);
    const uint32_t *words = takeInput(count * length);
    if (count < LANES) words = static_cast<uint32_t *>(memcpy(padded, words, count * length * sizeof *words));
    visit(Tuples{words, length, length, count});
  }
}

}  // namespace
