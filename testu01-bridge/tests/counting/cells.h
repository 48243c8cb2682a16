// The ways in which words choose a cell. Each calls `visit(cells, count)` on batches of cell numbers.
#pragma once

#include "packing.h"
#include "tuples.h"

namespace {

constexpr long BATCH_CELLS = 1024;

// `cellsOf(tuples)` gives the cells of LANES separate tuples.
template <class CellsOf, class Visit>
INLINE void forTupleCells(const Call &call, CellsOf cellsOf, Visit visit) {
  uint64_t cells[BATCH_CELLS];
  for (long left = call.n; left > 0; left -= BATCH_CELLS) {
    long count = 0;
    forTuples(least(left, BATCH_CELLS), call.t, [&](const Tuples &tuples) {
      cellsOf(tuples).storeTo(cells + count);
      count += tuples.count;
    });
    visit(cells, count);
  }
}

// The bits of a cell of the grid with d^t cells, or 0 if the loops here cannot number them.
inline int gridBits(const Call &call) {
  const long bits = exactLog2(call.d) * call.t;
  return bits <= 64 ? bits : 0;
}

// Each tuple's t coordinates are the digits of its cell, in base d.
template <class Visit>
void forGridCells(const Call &call, Visit visit) {
  const int r = call.r, bits = exactLog2(call.d);
  const auto cellsOf = [&](const Tuples &tuples) {
    Wide<U64> cells = {};
    tuples.forColumns([&](U32 column) {
      const Wide<U64> digits = widen(field(column, r, bits));
      cells = {cells.even << bits | digits.even, cells.odd << bits | digits.odd};
    });
    return cells;
  };
  forTupleCells(call, cellsOf, visit);
}

// As `forGridCells`, but a tuple starts at each of n words, and the last ones wrap round to the first words.
template <class Visit>
void forOverlappingCells(const Call &call, Visit visit) {
  const int r = call.r, bits = exactLog2(call.d);
  const uint64_t mask = UINT64_MAX >> (64 - gridBits(call));
  uint64_t cells[BATCH_CELLS], last = 0;
  const auto extend = [&](const uint32_t *words, long count) {
    uint64_t cell = last;
    for (long i = 0; i < count; i++) {
      cell = cell << bits | field(words[i], r, bits);
      cells[i] = cell & mask;
    }
    last = cell;
  };
  uint32_t start[64];
  const long wrapped = call.t - 1;
  memcpy(start, takeInput(wrapped), wrapped * sizeof *start);
  extend(start, wrapped);
  for (long left = call.n - wrapped; left > 0; left -= BATCH_CELLS) {
    const long count = least(left, BATCH_CELLS);
    extend(takeInput(count), count);
    visit(cells, count);
  }
  extend(start, wrapped);
  visit(cells, wrapped);
}

// The L bits that end at each of n bits, which lie in a circle. n is a multiple of 64 or at least 128.
template <class Visit>
void forOverlappingBitCells(const Call &call, Visit visit) {
  const int length = call.L;
  const uint64_t mask = UINT64_MAX >> (64 - length);
  uint64_t cells[64], start = 0, last = 0;
  bool started = false;
  const auto extend = [&](uint64_t bits, int count) {
    uint64_t cell = last;
    for (int i = 0; i < count; i++, bits <<= 1) {
      cell = cell << 1 | bits >> 63;
      cells[i] = cell & mask;
    }
    last = cell;
    const int incomplete = started ? 0 : length - 1;
    visit(cells + incomplete, count - incomplete);
    started = true;
  };
  forPackedBits(call.n, call.r, call.s, [&](const uint64_t *packed, long size) {
    if (!started) start = packed[0];
    for (long i = 0; i < size; i += 64) extend(packed[i / 64], least<long>(size - i, 64));
  });
  extend(start, length - 1);
}

constexpr long MOST_ORDERED = 18;

// Numbers the order of each tuple's t values by Algorithm P of Knuth's section 3.3.2: the place of the largest value is
// a digit, and the last value then takes that place. The first of equal values counts as the largest.
template <class Visit>
void forPermutationCells(const Call &call, Visit visit) {
  const int r = call.r, t = call.t;
  const auto cellsOf = [&](const Tuples &tuples) {
    // With the top bit flipped, a signed comparison orders the words, and every instruction set has that.
    I32 values[MOST_ORDERED], *next = values;
    tuples.forColumns([&](U32 column) { *next++ = (I32)(column << r ^ 0x80000000); });
    // The digits in the bases above 10 and the others make two numbers, each below 2^32.
    U32 high = {}, low = {};
    I32 place = I32{} - 1;
    for (int size = t; size >= 2; size--) {
      const I32 moved = values[least(size, t - 1)], vacated = place;
      I32 largest = values[0] = vacated == 0 ? moved : values[0];
      place = I32{};
      for (int j = 1; j < size; j++) {
        const I32 value = values[j] = vacated == j ? moved : values[j];
        place = value > largest ? I32{} + j : place;
        largest = most(largest, value);
      }
      if (size > 10) {
        high = high * size + (U32)place;
      } else {
        low = low * size + (U32)place;
      }
    }
    constexpr uint32_t TEN_FACTORIAL = 3628800;
    const Wide<U64> highs = widen(high), lows = widen(low);
    return Wide<U64>{multiplyLow(highs.even, TEN_FACTORIAL) + lows.even,
                     multiplyLow(highs.odd, TEN_FACTORIAL) + lows.odd};
  };
  forTupleCells(call, cellsOf, visit);
}

}  // namespace
