// MatrixRank: the rank over GF(2) of n matrices of L rows and k columns. Each row starts at a new word.
#pragma once

#include "../counting/packing.h"
#include "../counting/tuples.h"

namespace {

IMPORT(smarsa_MatrixRank, void(Generator *, ChiSquareResult *, long, long, int, int, int, int));

constexpr long MOST_SMALL_SIDE = 64;

// The rank of a matrix in each lane. Each row's lowest bit is cleared from all later rows.
template <class Vector>
INLINE Vector ranksInLanes(Vector *rows, int count) {
  Vector ranks = {};
  for (int i = 0; i < count; i++) {
    const Vector row = rows[i], pivot = row & -row;
    ranks -= (Vector)(row != 0);
    for (int j = i + 1; j < count; j++) rows[j] = (rows[j] & pivot) == 0 ? rows[j] : rows[j] ^ row;
  }
  return ranks;
}

inline void countSmallRanks(const Call &call, uint64_t *counts) {
  const int r = call.r, s = call.s, height = call.L, width = call.k, rowWords = divideUp(width, s);
  forTuples(call.n, height * rowWords, [&](const Tuples &matrices) {
    U32 narrow[MOST_SMALL_SIDE], row[MOST_SMALL_SIDE / 32 + 2];
    U64 even[MOST_SMALL_SIDE], odd[MOST_SMALL_SIDE];
    for (int i = 0; i < height; i++) {
      matrices.part(i * rowWords, rowWords).pack(r, s, width, row);
      narrow[i] = row[0];
      if (width <= 32) continue;
      const Wide<U64> first = widen(row[0]), second = widen(row[1]);
      even[i] = first.even << 32 | second.even;
      odd[i] = first.odd << 32 | second.odd;
    }
    matrices.tally(counts, width <= 32 ? ranksInLanes(narrow, height)
                                       : (U32)(ranksInLanes(even, height) | ranksInLanes(odd, height) << 32));
  });
}

// Elimination by the method of the Four Russians: a stripe of eight columns is cleared from each row with one sum from
// a table.
class LargeMatrix {
 public:
  explicit LargeMatrix(const Call &call)
      : call(call), pitch(divideUp(call.k + 32, 8 * VECTOR_BYTES)), rows(call.L * pitch), sums(256 * pitch) {}

  long nextRank() {
    const long height = call.L, width = call.k;
    for (long i = 0; i < height; i++) {
      uint64_t *row = reinterpret_cast<uint64_t *>(rows + i * pitch);
      takeBits(divideUp(width, call.s), call.r, call.s, row);
      if (width % 64) row[width / 64] &= UINT64_MAX << (64 - width % 64);
    }
    long rank = 0;
    for (long stripe = 0; stripe < divideUp(width, 64) * 8 && rank < height; stripe++) {
      const long first = stripe / VECTOR_BYTES, vectors = pitch - first, byte = stripe % VECTOR_BYTES;
      rank += findPivots(rows + rank * pitch + first, height - rank, vectors, byte);
      for (U64 *row = rows + rank * pitch + first, *end = row + (height - rank) * pitch; row < end; row += pitch) {
        const U64 *sum = sums + byteOf(row, byte) * vectors;
        for (long v = 0; v < vectors; v++) row[v] ^= sum[v];
      }
    }
    return rank;
  }

 private:
  static uint8_t byteOf(const U64 *row, long byte) { return reinterpret_cast<const uint8_t *>(row)[byte]; }

  // Takes rows out from the front until their stripes span all the others', and says how many that took. `sums[v]`
  // becomes the sum of those rows whose stripe is v.
  int findPivots(U64 *first, long count, long vectors, long byte) {
    uint8_t spanned[256] = {1}, values[256] = {0};
    U64 *const table = sums;
    int pivots = 0;
    memset(table, 0, vectors * sizeof *table);
    for (long i = 0; i < count && pivots < 8; i++) {
      U64 *row = first + i * pitch;
      const uint8_t value = byteOf(row, byte);
      if (spanned[value]) continue;
      for (int known = 0; known < 1 << pivots; known++) {
        const uint8_t from = values[known], to = values[(1 << pivots) + known] = from ^ value;
        spanned[to] = 1;
        for (long v = 0; v < vectors; v++) table[to * vectors + v] = table[from * vectors + v] ^ row[v];
      }
      memmove(row, first + pivots++ * pitch, vectors * sizeof *row);
    }
    return pivots;
  }

  const Call &call;
  const long pitch;
  const Buffer<U64> rows, sums;
};

void matrixRank(const Call &call) {
  ChiSquareResult *result = sres_CreateChi2();
  const auto stock = [&](Generator *g) {
    smarsa_MatrixRank(g, result, call.N, call.n, call.r, call.s, call.L, call.k);
  };
  if (setUp(call, call.s >= 1 && call.L >= 1 && call.k >= 1, stock)) {
    const bool small = most(call.L, call.k) <= MOST_SMALL_SIDE && fitsTuple(call.L * divideUp(call.k, call.s));
    countChiSquare(call, result, least(call.L, call.k) + 1, [&](uint64_t *counts) {
      if (small) return countSmallRanks(call, counts);
      LargeMatrix matrix(call);
      for (long i = 0; i < call.n; i++) counts[matrix.nextRank()]++;
    });
  }
  reportClasses(call, result);
}

}  // namespace
