#include "cells.h"

#include <stdint.h>

#include "../testu01.h"
#include "../words/words.h"

// The start of smultin_Res. The second of each pair is for the tuples of one dimension less.
typedef struct {
  int Hashing;
  uint64_t NbCellsTotal;
  int Over;
  int CollApprox;
  double Mu[8], Sigma[8], EsEmpty;
  long CountSize[2];
  long *Count[2];
  uint64_t *Cell[2];
} Tables;

// How many points ahead a cell is fetched, and the constant in the step of TestU01's double hashing.
enum { AHEAD = 32, PROBE_STEP = 41 };

static const Tables *tables;

// A search through a hash table, whose present slot is on its way to the cache.
typedef struct {
  uint64_t cell;
  uint32_t slot, step;
} Search;

// Searches wait here, oldest first, for long enough that their slot has arrived.
enum { WAITING = 8, RING = 16 };
static struct {
  Search searches[RING];
  unsigned first, end;
} waiting[2];

static inline void fetchCell(int which, uint64_t cell) {
  const long *counts = tables->Count[which];
  if (!tables->Hashing) {
    __builtin_prefetch(counts + cell, 1);
    return;
  }
  const uint64_t *cells = tables->Cell[which], size = (uint64_t)tables->CountSize[which];
  if (size == 0 || !cells) return;
  Search *searches = waiting[which].searches;
  unsigned first = waiting[which].first, end = waiting[which].end;
  const uint32_t home = (uint32_t)(cell % size);
  __builtin_prefetch(cells + home, 1);
  searches[end++ % RING] = (Search){cell, home, PROBE_STEP + home % PROBE_STEP};
  while (end - first > WAITING) {
    Search search = searches[first++ % RING];
    // An empty slot has its top bit set. One that another cell holds sends the search on.
    const uint64_t holder = search.slot < size ? cells[search.slot] : search.cell;
    const bool goesOn = !(holder >> 63) & (holder != search.cell);
    search.slot += search.step & -goesOn;
    __builtin_prefetch(goesOn ? (const void *)(cells + search.slot) : counts + search.slot, 1);
    searches[end % RING] = search;
    end += goesOn;
  }
  waiting[which].first = first;
  waiting[which].end = end;
}

bool overlappingTest;
static struct {
  int r, bits;
  uint64_t shorter, mask;
} tuple;

// After the end of a block the first few guesses are wrong, until the tuple is whole again.
void announceOverlappingPoint(void) {
  if (blockEnd - nextInBlock <= AHEAD) return;
  const uint64_t cell = tuple.shorter << tuple.bits | nextInBlock[AHEAD] << tuple.r >> (32 - tuple.bits);
  tuple.shorter = cell & tuple.mask;
  fetchCell(0, cell);
  if (tables->Hashing) fetchCell(1, tuple.shorter);
}

typedef void Multinomial(unif01_Gen *, void *, Tables *, long, long, int, long, int, int);

void smultin_MultinomialOver(unif01_Gen *generator, void *parameters, Tables *result, long N, long n, int r, long d,
                             int t, int sparse) {
  tables = result;
  tuple.r = r;
  tuple.bits = __builtin_ctzl((unsigned long)d);
  overlappingTest = result && d > 1 && d == 1L << tuple.bits && tuple.bits <= 32 && tuple.bits * t < 64;
  if (overlappingTest) tuple.mask = (UINT64_C(1) << tuple.bits * (t - 1)) - 1;
  ((Multinomial *)testu01Symbol("smultin_MultinomialOver"))(generator, parameters, result, N, n, r, d, t, sparse);
  overlappingTest = false;
  tables = NULL;
}

// The cells of the next points, which are worked out early to be fetched. Their words are still unread.
static uint64_t queue[AHEAD];
static unsigned queued, taken;

void smultin_Multinomial(unif01_Gen *generator, void *parameters, Tables *result, long N, long n, int r, long d, int t,
                         int sparse) {
  tables = result;
  ((Multinomial *)testu01Symbol("smultin_Multinomial"))(generator, parameters, result, N, n, r, d, t, sparse);
  tables = NULL;
  queued = taken = 0;
}

enum { MOST_DIMENSIONS = 64 };

typedef uint64_t CellRule(const uint32_t *words, int r, int t, long d);

static inline uint64_t nextCell(CellRule *rule, unif01_Gen *generator, int r, int t, long d) {
  while (tables && generator == wordGenerator && queued - taken < AHEAD &&
         blockEnd - nextInBlock >= (long)(queued - taken + 1) * t) {
    const uint64_t cell = rule(nextInBlock + (queued - taken) * (unsigned)t, r, t, d);
    queue[queued++ % AHEAD] = cell;
    fetchCell(0, cell);
  }
  if (queued != taken) {
    nextInBlock += t;
    return queue[taken++ % AHEAD];
  }
  uint32_t words[MOST_DIMENSIONS];
  for (int i = 0; i < t; i++) words[i] = (uint32_t)generator->GetBits(generator->param, generator->state);
  return rule(words, r, t, d);
}

// The point's coordinates, each in 0 … d − 1, as digits.
static inline uint64_t gridCell(const uint32_t *words, int r, int t, long d) {
  uint64_t cell = 0;
  for (int i = 0; i < t; i++) cell = cell * (uint64_t)d + (uint64_t)(long)(d * ((words[i] << r) * 0x1p-32));
  return cell;
}

// Knuth's Algorithm 3.3.2P, which numbers an ordering by where its largest value is, again and again. Of equal values
// the first counts. Each key carries its place, so that the search needs no branch.
static inline uint64_t orderingCell(const uint32_t *words, int r, int t, long d) {
  (void)d;
  uint64_t keys[MOST_DIMENSIONS], cell = 0;
  for (int i = 0; i < t; i++) keys[i] = (uint64_t)(words[i] << r) << 8 | (uint8_t)~i;
  for (int size = t; size > 1; size--) {
    uint64_t largest = keys[0];
#pragma GCC unroll 4
    for (int i = 1; i < size; i++) largest = keys[i] > largest ? keys[i] : largest;
    const uint8_t place = (uint8_t)~largest;
    cell = cell * (uint64_t)size + place;
    keys[place] = (keys[size - 1] & ~UINT64_C(255)) | (uint8_t)largest;
  }
  return cell;
}

uint64_t smultin_GenerCellSerial(unif01_Gen *generator, int r, int t, long d) {
  return nextCell(gridCell, generator, r, t, d);
}

uint64_t smultin_GenerCellPermut(unif01_Gen *generator, int r, int t, long d) {
  return nextCell(orderingCell, generator, r, t, d);
}
