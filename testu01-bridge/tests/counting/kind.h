// What every kind does around its loop. TestU01 checks the parameters and sets up the expectations, the kind counts,
// and TestU01's functions turn the counts into p-values.
#pragma once

#include <math.h>
#include <setjmp.h>

#include "../../call.h"
#include "../../events.h"
#include "../../input.h"
#include "lanes.h"
#include "library.h"
#include "memory.h"

// Defines the table of a group of kinds for this instruction set, under the name that call.c expects.
#define JOINED(set, group) set##group
#define NAMED(set, group) JOINED(set, group)
#define KINDS(group) extern "C" const Kind NAMED(KIND_SET, group)[]
#define KIND(name, run) {name, [](const Call *call) { run(*call); }}

namespace {

// Runs a stock test, `test(generator)`, on the words that `next()` gives.
template <class Test, class Next>
void runStock(Test test, Next next) {
  // The library reads one byte past the end of a name.
  Generator generator = {nullptr,
                         &next,
                         "prand\0",
                         [](void *from, void *) { return (*static_cast<Next *>(from))() * 0x1p-32; },
                         [](void *from, void *) -> unsigned long { return (*static_cast<Next *>(from))(); },
                         [](void *) {}};
  test(&generator);
}

// Runs a stock test on the words under test.
template <class Test>
void leaveToStock(Test test) {
  callsLeftToStock++;
  test(static_cast<Generator *>(stockGenerator));
}

jmp_buf stockLeft;

// Runs a stock test until it asks for a word, and says whether it did.
template <class Test>
__attribute__((noinline)) bool runStockToFirstWord(Test test) {
  if (setjmp(stockLeft)) return true;
  runStock(test, []() -> uint32_t { longjmp(stockLeft, 1); });
  return false;
}

// Says whether the kind is to count: the stock test has then run up to its first word, which leaves the expectations in
// its result. Otherwise it has run to its end. `covered` says whether the kind's loop handles these parameters.
template <class Test>
bool setUp(const Call &call, bool covered, Test test) {
  if (covered && !call.stock) return runStockToFirstWord(test);
  leaveToStock(test);
  return false;
}

// The b for which `value` is 2^b, or 0 if there is none from 1 to 32.
inline int exactLog2(double value) {
  int exponent;
  return frexp(value, &exponent) == 0.5 && exponent > 1 && exponent <= 33 ? exponent - 1 : 0;
}

// Compares the replications' statistics with one of the library's distributions.
template <class Result>
void compareWith(const char *distribution, double parameter, Result *result) {
  gofw_ActiveTests2(result->sVal1->V, result->pVal1->V, result->sVal1->NObs, testu01Symbol(distribution), &parameter,
                    result->sVal2, result->pVal2);
}

// Ends a replication in which value j, below `size`, came `counts[j]` times.
inline void addChiSquare(ChiSquareResult *result, const uint64_t *counts, long size) {
  const long first = result->jmin, last = result->jmax;
  for (long j = first; j <= last; j++) result->Count[j] = 0;
  for (long j = 0; j < size; j++) result->Count[j <= first ? first : j >= last ? last : result->Loc[j]] += counts[j];
  statcoll_AddObs(result->sVal1, gofs_Chi2(result->NbExp, result->Count, first, last));
}

inline void finishChiSquare(ChiSquareResult *result) {
  compareWith("wdist_ChiSquare", result->degFree, result);
  sres_GetChi2SumStat(result);
}

// For chi-square statistics that the library keeps without their classes.
inline void finishChiSquare(BasicResult *result, long degrees) {
  const long replications = result->sVal1->NObs;
  compareWith("wdist_ChiSquare", degrees, result);
  result->pVal2[SUM] = fbar_ChiSquare2(replications * degrees, 12, replications * statcoll_Average(result->sVal1));
}

inline void finishNormal(BasicResult *result) {
  compareWith("wdist_Normal", 0, result);
  sres_GetNormalSumStat(result);
}

// A whole chi-square test, in which `count(counts)` tallies one replication's values, all below `size`.
template <class Count>
void countChiSquare(const Call &call, ChiSquareResult *result, long size, Count count) {
  for (long replication = 0; replication < call.N; replication++) {
    Buffer<uint64_t> counts(size);
    count(counts.data());
    addChiSquare(result, counts, size);
  }
  finishChiSquare(result);
}

// A whole test, in which `statistic()` gives one replication's standard normal value.
template <class Statistic>
void countNormal(const Call &call, BasicResult *result, Statistic statistic) {
  for (long replication = 0; replication < call.N; replication++) statcoll_AddObs(result->sVal1, statistic());
  finishNormal(result);
}

inline double poissonPValue(double mean, long value) {
  void *masses = fmass_CreatePoisson(mean);
  const double left = fdist_Poisson2(masses, value);
  return gofw_pDisc(left, fbar_Poisson2(masses, value));
}

// Reports the p-value that the batteries take: that of the one replication, or else that of a summary of them all.
template <class Result>
void reportResult(const Call &call, const Result *result, const char *part = "", Summary ofSeveral = SUM) {
  reportStatistic(part, result->pVal2[call.N == 1 ? MEAN : ofSeveral]);
}

// As `reportResult`, for a test whose classes hold a multinomial sample. A fit that is closer than the chi-square
// distribution allows comes with the chance of exactly these counts.
inline void reportClasses(const Call &call, const ChiSquareResult *result, const char *part = "") {
  if (call.N > 1 || !(result->pVal2[MEAN] > 0.99)) return reportResult(call, result, part);
  double total = 0, logChance = 0;
  for (long j = result->jmin; j <= result->jmax; j++) {
    if (!(result->NbExp[j] > 0)) continue;
    total += result->Count[j];
    logChance += result->Count[j] * log(result->NbExp[j]) - lgamma(result->Count[j] + 1.0);
  }
  logChance += lgamma(total + 1) - total * log(total);
  // Beyond this many items, the expectations' rounding errors outweigh so small a chance.
  reportStatisticWith(part, result->pVal2[MEAN], "countsChance", total < 1e7 ? exp(logChance) : NAN);
}

}  // namespace
