// The two tests on points thrown into cells: the chi-square of the counts where cells are few, and the number of
// collisions where they are many. `forCells(visit)` throws the points of one replication, as in cells.h.
#pragma once

#include "cells.h"
#include "repeats.h"

namespace {

struct MultinomialResult {
  int Hashing;
  uint64_t NbCellsTotal;
  int Over, CollApprox;
  double Mu[8], Sigma[8], EsEmpty;
  long CountSize, Count1Size, *Count, *Count1;
  uint64_t *Cell, *Cell1;
  long NbSize, Nb1Size;
  uint64_t *Nb, *Nb1, NbCells[11];
  double EsCells[11];
  uint64_t WbCells[11];
  double NbCollisions;
  Collector *collectors[8];
  double sVal2[8][SUMMARIES], pVal2[8][SUMMARIES];
  double pCollLeft, pCollRight, pColl, pEmpty, pWb[11];
  int NbDeltaOld;
  double *TabFj[8];
  int nLimit, flagTab;
};

IMPORT(smultin_CreateParam, void *(int count, double *deltas, void *cellRule, int bmax));
IMPORT(smultin_CreateRes, MultinomialResult *(void *parameters));
IMPORT(smultin_MultinomMuSigma,
       void(long n, double cells, double, double, void *term, double *mean, double *deviation));
IMPORT(smultin_Multinomial, void(Generator *, void *, MultinomialResult *, long, long, int, long, int, int));
IMPORT(smultin_MultinomialOver, void(Generator *, void *, MultinomialResult *, long, long, int, long, int, int));
IMPORT(smultin_MultinomialBitsOver, void(Generator *, void *, MultinomialResult *, long, long, int, int, int, int));
IMPORT(smultin_CreateCollisions, void *(long n, uint64_t cells));
IMPORT(smultin_FDistCollisions, double(void *masses, long collisions));
IMPORT(smultin_FBarCollisions, double(void *masses, long collisions));
IMPORT(gofw_ActiveTests1,
       void(double *values, long count, void *distribution, double *parameters, double *statistics, double *pValues));

enum class Points { GRID, ORDERS, OVERLAPPING, OVERLAPPING_BITS };

// TestU01's side of either test.
struct Multinomial {
  Multinomial(const Call &call, Points points, bool sparse) : call(call), points(points), sparse(sparse) {
    // The power divergence with δ = 1 is the chi-square, and δ = −1 stands for the collisions.
    double delta = sparse ? -1 : 1;
    void *rule = testu01Symbol(points == Points::ORDERS ? "smultin_GenerCellPermut" : "smultin_GenerCellSerial");
    parameters = smultin_CreateParam(1, &delta, rule, -1);
    result = smultin_CreateRes(parameters);
  }

  bool overlaps() const { return points == Points::OVERLAPPING || points == Points::OVERLAPPING_BITS; }

  void operator()(Generator *generator) const {
    const Call &c = call;
    if (points == Points::OVERLAPPING_BITS) {
      smultin_MultinomialBitsOver(generator, parameters, result, c.N, c.n, c.r, c.s, c.L, sparse);
    } else {
      (overlaps() ? smultin_MultinomialOver : smultin_Multinomial)(generator, parameters, result, c.N, c.n, c.r,
                                                                   most(c.d, 1L), c.t, sparse);
    }
  }

  const Call &call;
  const Points points;
  const bool sparse;
  void *parameters;
  MultinomialResult *result;
};

// k(λ − 1 + e^−λ) for k cells and a small density λ, by its series. It is the mean number of collisions among
// overlapping tuples, for which TestU01 exports no function.
inline double meanCollisions(long points, double cells) {
  const double density = points / cells;
  double term = density * density / 2, sum = term;
  for (int j = 3; fabs(term / sum) > 1e-15; j++) sum += term = -term * density / j;
  return sum * cells;
}

// `cells` is 0 if `forCells` cannot number them.
template <class ForCells>
void collisionTest(const Call &call, Points points, double cells, ForCells forCells) {
  const Multinomial stock(call, points, true);
  // With fewer points or fuller cells, TestU01 takes other distributions than the Poisson.
  const bool covered =
      call.n > 100000 && call.n < INT32_MAX && cells <= 0x1p62 && call.n <= cells / (stock.overlaps() ? 1024 : 32);
  // TestU01's own set-up would fill hash tables of up to 850 MB, so it is left out.
  if (!covered || call.stock) {
    leaveToStock(stock);
    return reportStatisticWith("", stock.result->pColl, "collisions", stock.result->NbCollisions);
  }
  // For strings of bits, TestU01 takes s where it takes t for other tuples.
  double mean = meanCollisions(call.n + 1 - (points == Points::OVERLAPPING_BITS ? call.s : call.t), cells), deviation;
  if (!stock.overlaps())
    smultin_MultinomMuSigma(call.n, cells, 0, 0, testu01Symbol("smultin_MNTermeColl"), &mean, &deviation);

  KeyPool pool(call.n);
  Repeats repeats(pool);
  long collisions = 0;
  for (long replication = 0; replication < call.N; replication++) {
    forCells([&](const uint64_t *batch, long count) {
      for (long i = 0; i < count; i++) repeats.add(batch[i]);
    });
    collisions += repeats.count();
  }
  if (call.N > 1 || stock.overlaps()) {
    return reportStatisticWith("", poissonPValue(call.N * mean, collisions), "collisions", collisions);
  }
  void *masses = smultin_CreateCollisions(call.n, cells);
  const double left = smultin_FDistCollisions(masses, collisions);
  reportStatistic("", gofw_pDisc(left, smultin_FBarCollisions(masses, collisions)));
}

// Counts in bytes, which keeps four times as many cells in the cache, and carries into a second table.
class CellCounts {
 public:
  explicit CellCounts(size_t cells) : low(cells), carries(cells) {}

  void add(const uint64_t *cells, long count) {
    uint8_t *const bytes = low;
    for (long i = 0; i < count; i++) {
      const uint64_t cell = cells[i];
      if (__builtin_expect(++bytes[cell] == 0, 0)) carries[cell]++;
    }
  }

  long operator[](size_t cell) const { return 256L * carries[cell] + low[cell]; }

 private:
  const Buffer<uint8_t> low;
  const Buffer<uint32_t> carries;
};

// TestU01 divides each term where it keeps a table of the terms, and otherwise only their sum.
template <class CountOf>
double chiSquareOfCells(long n, long cells, bool dividesEach, CountOf countOf) {
  const double expected = double(n) / cells;
  double sum = 0;
  for (long cell = 0; cell < cells; cell++) {
    const double excess = countOf(cell) - expected;
    sum += dividesEach ? excess * excess / expected : excess * excess;
  }
  return dividesEach ? sum : sum / expected;
}

// For overlapping tuples of digits below `base`, the chi-square of the tuples one digit shorter is subtracted.
template <class ForCells>
void chiSquareTest(const Call &call, Points points, double cellCount, long base, ForCells forCells) {
  const Multinomial stock(call, points, false);
  MultinomialResult *result = stock.result;
  const bool covered =
      LIBRARY_ROUNDS_PRODUCTS && cellCount > most(base, 1L) && cellCount <= 1 << 26 && call.n >= most(cellCount, 128.0);
  if (setUp(call, covered, stock)) {
    const long cells = cellCount, shorter = stock.overlaps() ? cells / base : 1;
    Buffer<double> statistics(call.N + 1);
    for (long replication = 1; replication <= call.N; replication++) {
      CellCounts counts(cells);
      forCells([&](const uint64_t *batch, long count) { counts.add(batch, count); });
      double sum = chiSquareOfCells(call.n, cells, result->flagTab, [&](long cell) { return counts[cell]; });
      if (stock.overlaps()) {
        sum -= chiSquareOfCells(call.n, shorter, false, [&](long prefix) {
          long count = 0;
          for (long digit = 0; digit < base; digit++) count += counts[prefix * base + digit];
          return count;
        });
      }
      statistics[replication] = (sum - result->Mu[0]) / result->Sigma[0];
    }
    double degrees = cells - shorter;
    gofw_ActiveTests1(statistics, call.N, testu01Symbol("wdist_ChiSquare"), &degrees, result->sVal2[0],
                      result->pVal2[0]);
  }
  reportStatistic("", result->pVal2[0][call.N == 1 ? MEAN : ANDERSON_DARLING]);
}

}  // namespace
