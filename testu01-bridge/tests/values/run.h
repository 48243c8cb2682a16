// Run: the lengths of the rising, or of the falling, runs among n values.
#pragma once

#include "../counting/kind.h"

namespace {

IMPORT(sknuth_Run, void(Generator *, ChiSquareResult *, long, long, int, int));

constexpr int RUN_CLASSES = 6;

// The statistic V of Knuth's The Art of Computer Programming, section 3.3.2, with its coefficients to nine digits.
// `atLeast[j]` counts the runs longer than j.
inline double runStatistic(const long (&atLeast)[RUN_CLASSES], double n) {
  static constexpr double WEIGHTS[RUN_CLASSES][RUN_CLASSES] = {
      {4529.35365, 9044.90208, 13567.9452, 18091.2672, 22614.7139, 27892.1588},
      {9044.90208, 18097.0254, 27139.4552, 36186.6493, 45233.8198, 55788.8311},
      {13567.9452, 27139.4552, 40721.3320, 54281.2656, 67852.0446, 83684.5705},
      {18091.2672, 36186.6493, 54281.2656, 72413.6082, 90470.0789, 111580.110},
      {22614.7139, 45233.8198, 67852.0446, 90470.0789, 113261.815, 139475.555},
      {27892.1588, 55788.8311, 83684.5705, 111580.110, 139475.555, 172860.170}};
  static constexpr double SHARES[RUN_CLASSES] = {1.0 / 6, 5.0 / 24, 11.0 / 120, 19.0 / 720, 29.0 / 5040, 1.0 / 840};
  double excess[RUN_CLASSES], sum = 0;
  for (int i = 0; i < RUN_CLASSES; i++)
    excess[i] = atLeast[i] - (i + 1 < RUN_CLASSES ? atLeast[i + 1] : 0) - n * SHARES[i];
  for (int i = 0; i < RUN_CLASSES; i++) {
    for (int j = 0; j < RUN_CLASSES; j++) sum += WEIGHTS[i][j] * excess[i] * excess[j];
  }
  return sum / (n - 6);
}

inline double countRuns(const Call &call) {
  const int r = call.r, up = call.up != 0;
  long atLeast[RUN_CLASSES] = {};
  // A bit is set for each value that ends its run. The first value follows such an end.
  uint64_t earlier = uint64_t{1} << 63;
  const auto add = [&](uint64_t ends) __attribute__((always_inline)) {
    uint64_t longer = ends;
    UNROLLED for (int j = 0; j < RUN_CLASSES; j++) {
      atLeast[j] += countOnes(longer);
      longer &= ~(ends << (j + 1) | earlier >> (63 - j));
    }
    earlier = ends;
  };
  const auto endsAmong = [&](const uint32_t *words) __attribute__((always_inline)) {
    return maskOf64([&](int at) { return lanesBelow(load(words + at + up) << r, load(words + at + 1 - up) << r); });
  };
  long left = call.n;
  for (; left > 64; left -= 64) {
    add(endsAmong(peekInput(65)));
    takeInput(64);
  }
  const uint64_t last = uint64_t{1} << (left - 1);
  add((endsAmong(takeInput(left)) & (last - 1)) | last);
  return runStatistic(atLeast, call.n);
}

void run(const Call &call) {
  ChiSquareResult *result = sres_CreateChi2();
  const auto stock = [&](Generator *g) { sknuth_Run(g, result, call.N, call.n, call.r, call.up); };
  if (setUp(call, LIBRARY_ROUNDS_PRODUCTS && call.n > 0, stock)) {
    for (long replication = 0; replication < call.N; replication++) statcoll_AddObs(result->sVal1, countRuns(call));
    finishChiSquare(result);
  }
  reportResult(call, result);
}

}  // namespace
