// The rank of a binary matrix, for MatrixRank, which uses nothing else of the elimination.
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "../events.h"
#include "../testu01.h"

// TestU01's vectorsF2: each unsigned long holds 32 bits, the first of them highest.
typedef struct {
  int n;
  unsigned long *vect;
} BitVect;

typedef struct {
  BitVect **lignes;
  int nblignes;
  int t;
  int l;
} Matrix;

// Word w of a row, as 64 columns.
static uint64_t rowWord(const BitVect *row, int w, int columns) {
  const int left = columns - 64 * w;
  const uint64_t word = (uint64_t)row->vect[2 * w] << 32 | (left > 32 ? (uint32_t)row->vect[2 * w + 1] : 0);
  return left < 64 ? word & ~(UINT64_MAX >> left) : word;
}

static int narrowRank(uint64_t *rows, int count) {
  int rank = 0;
  for (int i = 0; i < count; i++) {
    const uint64_t row = rows[i];
    if (row == 0) continue;
    const int pivot = __builtin_ctzll(row);
    rank++;
    for (int j = i + 1; j < count; j++) rows[j] ^= row & -(rows[j] >> pivot & 1);
  }
  return rank;
}

static void addRow(uint64_t *restrict to, const uint64_t *restrict row, int words) {
  for (int w = 0; w < words; w++) to[w] ^= row[w];
}

// Clears a few columns at a time with a table of all sums of their pivot rows (the method of the four Russians).
enum { STRIPE = 8 };

// Moves rows that span the stripe to the front, fills `sums[v]` with the sum of them whose stripe is v, and returns
// how many there are. Rows start at the word that holds the stripe.
static int pivotStripe(uint64_t *rows, int count, int stride, int words, int shift, uint64_t *sums) {
  uint8_t spanned[1 << STRIPE] = {1}, values[1 << STRIPE] = {0};
  int pivots = 0;
  memset(sums, 0, (size_t)words * sizeof *sums);
  for (int i = 0; i < count && pivots < STRIPE; i++) {
    uint64_t *row = rows + i * stride;
    const uint8_t value = (uint8_t)(row[0] >> shift);
    if (spanned[value]) continue;
    for (int known = 0; known < 1 << pivots; known++) {
      const uint8_t sum = values[(1 << pivots) + known] = values[known] ^ value;
      spanned[sum] = 1;
      for (int w = 0; w < words; w++) sums[sum * words + w] = sums[values[known] * words + w] ^ row[w];
    }
    // The pivot row itself is not needed again.
    memmove(row, rows + pivots++ * stride, (size_t)words * sizeof *row);
  }
  return pivots;
}

static int wideRank(uint64_t *rows, int count, int stride, uint64_t *sums) {
  int rank = 0;
  for (int column = 0; column < 64 * stride && rank < count; column += STRIPE) {
    const int first = column / 64, words = stride - first, shift = 64 - STRIPE - column % 64;
    rank += pivotStripe(rows + rank * stride + first, count - rank, stride, words, shift, sums);
    for (int i = rank; i < count; i++) {
      uint64_t *row = rows + i * stride + first;
      addRow(row, sums + (uint8_t)(row[0] >> shift) * words, words);
    }
  }
  return rank;
}

int GaussianElimination(Matrix *matrix, int count, int columns, int vectors) {
  if (vectors != 1) {
    int (*stock)(Matrix *, int, int, int) = testu01Symbol("GaussianElimination");
    return stock(matrix, count, columns, vectors);
  }
  static uint64_t *rows;
  static size_t room;
  const int stride = (columns + 63) / 64;
  const size_t needed = (size_t)stride * (size_t)(count + (1 << STRIPE));
  if (needed > room && !(rows = realloc(rows, (room = needed) * sizeof *rows))) refuse("out of memory");
  for (int i = 0; i < count; i++) {
    for (int w = 0; w < stride; w++) rows[i * stride + w] = rowWord(matrix->lignes[i], w, columns);
  }
  return stride == 1 ? narrowRank(rows, count) : wideRank(rows, count, stride, rows + count * stride);
}
