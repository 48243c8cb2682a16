// TestU01's result structures and the functions that the kinds call, as its user's guide declares them. A structure
// that the library allocates is declared only as far as the last member that is used.
#pragma once

#include <stdint.h>

#include "../../testu01.h"

namespace {

struct Generator {
  void *state, *param;
  const char *name;
  double (*GetU01)(void *param, void *state);
  unsigned long (*GetBits)(void *param, void *state);
  void (*Write)(void *state);
};

// The observations are V[1] to V[NObs].
struct Collector {
  double *V;
  long Dim, NObs;
};

// The places in an array of p-values. With one replication, MEAN holds the p-value of the statistic itself.
enum Summary { ANDERSON_DARLING = 3, MEAN = 7, SUM = 10, SUMMARIES = 11 };

struct BasicResult {
  Collector *sVal1, *pVal1;
  double sVal2[SUMMARIES], pVal2[SUMMARIES];
};

// Value j counts in class Loc[j]. The classes run from jmin to jmax.
struct ChiSquareResult {
  double *NbExp;
  long *Count, *Loc;
  long jmin, jmax, degFree;
  Collector *sVal1, *pVal1;
  double sVal2[SUMMARIES], pVal2[SUMMARIES];
};

struct DiscreteResult {
  Collector *sVal1;
  double sVal2, pLeft, pRight, pVal2;
};

struct PoissonResult {
  double Lambda, Mu;
  DiscreteResult total;
};

// A function of the library, which is looked up at its first call.
template <class Signature>
struct Imported;

template <class Result, class... Arguments>
struct Imported<Result(Arguments...)> {
  const char *name;
  Result (*address)(Arguments...);

  Result operator()(Arguments... arguments) {
    if (!address) address = reinterpret_cast<Result (*)(Arguments...)>(testu01Symbol(name));
    return address(arguments...);
  }
};

#define IMPORT(name, ...) [[maybe_unused]] Imported<__VA_ARGS__> name = {#name, nullptr}

IMPORT(sres_CreateBasic, BasicResult *());
IMPORT(sres_CreateChi2, ChiSquareResult *());
IMPORT(sres_CreatePoisson, PoissonResult *());
IMPORT(sres_GetChi2SumStat, void(ChiSquareResult *));
IMPORT(sres_GetNormalSumStat, void(BasicResult *));
IMPORT(statcoll_AddObs, void(Collector *, double));
IMPORT(statcoll_Average, double(Collector *));
IMPORT(gofs_Chi2, double(double *expected, long *counts, long first, long last));
IMPORT(gofs_AndersonDarling, double(double *sorted, long count));
IMPORT(gofw_ActiveTests2, void(double *values, double *uniforms, long count, void *distribution, double *parameters,
                               double *statistics, double *pValues));
IMPORT(gofw_pDisc, double(double left, double right));
IMPORT(fbar_AndersonDarling, double(long count, double statistic));
IMPORT(fbar_ChiSquare2, double(long degrees, int digits, double statistic));
IMPORT(fbar_Poisson2, double(void *masses, long value));
IMPORT(fdist_Poisson2, double(void *masses, long value));
IMPORT(fmass_CreatePoisson, void *(double mean));
IMPORT(fmass_CreateBinomial, void *(long trials, double p, double q));
IMPORT(fmass_BinomialTerm2, double(void *masses, long value));
IMPORT(num2_Factorial, double(int));

// On x86-64 the library rounds every product before it adds. Elsewhere its compiler may have fused the two, in places
// that cannot be known here, so the kinds that add inexact products leave their work to the library.
#if defined(__x86_64__)
[[maybe_unused]] constexpr bool LIBRARY_ROUNDS_PRODUCTS = true;
#else
[[maybe_unused]] constexpr bool LIBRARY_ROUNDS_PRODUCTS = false;
#endif

}  // namespace
