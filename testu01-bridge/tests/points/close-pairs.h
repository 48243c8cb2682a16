// ClosePairs: the distances between the nearest of n points in a torus. Scaled to the volume that they span, they are
// the jump times of a Poisson process of rate 1.
#pragma once

#include "../counting/first-corner.h"
#include "../counting/grid-search.h"
#include "../counting/points.h"
#include "../counting/tree-search.h"

namespace {

IMPORT(snpair_ClosePairs, void(Generator *, PairsResult *, long, long, int, int, int, int));
IMPORT(num2_VolumeSphere, double(double norm, int dimensions));
IMPORT(tables_QuickSortD, void(double *, int first, int last));
IMPORT(gofs_DiffD, void(double *sorted, double *spacings, long first, long last, double from, double to));
IMPORT(gofs_IterateSpacings, void(double *values, double *spacings, long count));

class ClosePairs {
 public:
  explicit ClosePairs(const Call &call)
      : call(call),
        rate(rateOf(call)),
        points(call.n * call.t),
        heldPoints(call.n * call.t),
        grid(call.n, call.t, reachOf(call)),
        times(MOST_PAIRS),
        heldTimes(MOST_PAIRS),
        firsts(call.N),
        ownPValues(call.N),
        intervals(call.N * call.m),
        jumps(call.N * MOST_PAIRS) {}

  // A search this far finds fewer than m pairs of sound points about once in 10^8 times.
  static double reachOf(const Call &call) {
    return ceil(0x1p32 * pow((call.m + 6 * sqrt(call.m) + 10) / rateOf(call), 1.0 / call.t));
  }

  // Our times for crowded points give TestU01's p-values if every replication is crowded. Beside ordinary ones, as
  // where a source stalls, TestU01 has to search them. Which case it is shows only later, so a crowded first one is
  // held.
  void replicate(bool isFirst) {
    takePoints(call, points);
    if (const long count = findJumpTimes(); count != CROWDED) {
      add(times, count);
      if (isHolding && crowded == 0) add(times, askStock(heldPoints)), isHolding = false;
      hasOrdinary = true;
    } else if (!(isFirst || hasOrdinary) || !stockWouldEnd()) {
      addCrowded(times);
    } else if (isFirst) {
      memcpy(heldPoints, points, call.n * call.t * sizeof *points);
      memcpy(heldTimes, times, MOST_PAIRS * sizeof *times);
      isHolding = true;
    } else {
      add(times, askStock(points));
    }
  }

  void finish(double *pValues) {
    if (isHolding) addCrowded(heldTimes);
    pValues[NP] = firsts.pValue();
    pValues[M_NP] = ownPValues.pValue();
    pValues[M_NP1] = intervals.pValue();
    pValues[JUMPS] = poissonPValue(call.N * call.m, jumps.count);
    if (crowded > 0 && hasOrdinary) {
      // Beside ordinary replications, these would depend on which pairs TestU01 counts twice in a crowded one. They get
      // no value, and the count of jumps fails the test.
      pValues[M_NP] = pValues[M_NP1] = pValues[M_NP2] = pValues[M_NP2S] = -1;
      return;
    }
    if (jumps.count == 0) return;
    pValues[M_NP2] = jumps.pValue();
    Buffer<double> spacings(jumps.count + 2);
    gofs_DiffD(jumps.values, spacings, 1, jumps.count, 0, 1);
    gofs_IterateSpacings(jumps.values, spacings, jumps.count);
    pValues[M_NP2S] = jumps.pValue();
  }

 private:
  // TestU01 keeps no more distances than this from a replication.
  static constexpr long MOST_PAIRS = 50000;
  // If it takes no longer than this to fill the list, TestU01 would compare billions of pairs, for hours. The intervals
  // are then so short that the p-values no longer depend on which pairs it counts twice, or keeps after the first m.
  static constexpr double HOPELESS_TIME = 0.01;
  static constexpr long CROWDED = -1;
  // TestU01 compares so many pairs in about a minute.
  static constexpr double MOST_STOCK_PAIRS = 4e9;

  // Values that should be uniform, from index 1 as the library has them.
  struct Sample {
    explicit Sample(long capacity) : values(capacity + 2) {}
    void add(double value) { values[++count] = value; }
    double pValue() {
      tables_QuickSortD(values, 1, count);
      return fbar_AndersonDarling(count, gofs_AndersonDarling(values, count));
    }

    const Buffer<double> values;
    long count = 0;
  };

  // The expected number of pairs within a distance is this times the distance to the power t.
  static double rateOf(const Call &call) { return 0.5 * call.n * (call.n - 1) * num2_VolumeSphere(0, call.t); }

  double timeOf(double distance) const { return pow(distance, call.t) / (1 / rate); }

  void add(const double *found, long count) {
    Sample own(call.m);
    for (long i = 0; i < call.m; i++) {
      const double uniform = 1 - exp(-(found[i] - (i > 0 ? found[i - 1] : 0)));
      if (i == 0) firsts.add(uniform);
      own.add(uniform);
      intervals.add(uniform);
    }
    ownPValues.add(own.pValue());
    for (long i = 0; i < count && found[i] <= call.m; i++) jumps.add(found[i] / call.m);
  }

  void addCrowded(const double *found) {
    add(found, MOST_PAIRS);
    crowded++;
  }

  // Estimates the pairs within reach from a sample of them. TestU01 compares at least those.
  bool stockWouldEnd() const {
    constexpr long SAMPLE = 1 << 20;
    uint64_t state = 0;
    const auto draw = [&] { return points + ((state = state * 6364136223846793005 + 1) >> 33) % call.n * call.t; };
    const uint32_t reach = reachOf(call);
    long close = 0;
    for (long i = 0; i < SAMPLE; i++) {
      const uint32_t *one = draw(), *other = draw();
      close += one != other && torusDistance(one, other, call.t) < reach;
    }
    return 0.5 * call.n * call.n * close / SAMPLE < MOST_STOCK_PAIRS;
  }

  // Fills `times` with at least the first m, and with all up to time m that TestU01 would keep. Gives how many, or
  // CROWDED.
  long findJumpTimes() {
    const uint32_t bound = reachOf(call);
    Nearest nearest(MOST_PAIRS, bound, call.m, 0x1p32 * pow(HOPELESS_TIME / rate, 1.0 / call.t));
    if (!grid.search(points, nearest)) {
      nearest.count = 0;
      nearest.bound = bound;
      TreeSearch(grid.copyOfPoints(), call.n, call.t, nearest);
    }
    nearest.sort();
    const long count = nearest.count;
    for (long i = 0; i < count; i++) times[i] = timeOf(nearest.distances[i] * 0x1p-32);
    if (nearest.isCrowded()) return CROWDED;
    // In the other unusual cases, TestU01's list depends on the order of its search.
    if (count < call.m || count == MOST_PAIRS) return askStock(points);
    long used = call.m;
    while (used < count && times[used] <= call.m) used++;
    return countsPairsOnce(points, call.n, call.t, call.m, nearest.distances[used - 1]) ? count : askStock(points);
  }

  // Has TestU01 search a replication's points itself, and fills `times`.
  long askStock(const uint32_t *next) {
    PairsResult *result = snpair_CreateRes();
    runStock([&](Generator *g) { snpair_ClosePairs(g, result, 1, call.n, 0, call.t, 0, call.m); },
             [&] { return *next++; });
    const long count = least<long>(result->NumClose, MOST_PAIRS);
    for (long i = 0; i < count; i++) times[i] = timeOf(result->CloseDist[i + 1]);
    snpair_DeleteRes(result);
    return count;
  }

  const Call &call;
  const double rate;
  const Buffer<uint32_t> points, heldPoints;
  GridSearch grid;
  const Buffer<double> times, heldTimes;
  Sample firsts, ownPValues, intervals, jumps;
  // The replications that were counted with our times for crowded points.
  long crowded = 0;
  bool hasOrdinary = false, isHolding = false;
};

// The spacings statistic needs more than 32 bits in two dimensions, and Crush leaves it out there.
void closePairs(const Call &call) {
  PairsResult *result = snpair_CreateRes();
  const bool covered = LIBRARY_ROUNDS_PRODUCTS && call.N > 1 && call.N <= 1000 && call.m > 1 && call.m <= 512 &&
                       call.t >= 2 && call.t <= MOST_DIMENSIONS && call.n >= 1000 && call.n < INT32_MAX &&
                       ClosePairs::reachOf(call) <= GridSearch::MOST_REACH;
  const bool counts = setUp(
      call, covered, [&](Generator *g) { snpair_ClosePairs(g, result, call.N, call.n, call.r, call.t, 0, call.m); });
  double p[11];
  memcpy(p, result->pVal, sizeof p);
  snpair_DeleteRes(result);
  if (counts) {
    ClosePairs test(call);
    for (long replication = 0; replication < call.N; replication++) test.replicate(replication == 0);
    test.finish(p);
  }
  reportStatistic("NP", p[NP]);
  reportStatistic("mNP", p[M_NP]);
  reportStatistic("mNP1", p[M_NP1]);
  reportStatistic("mNP2", p[M_NP2]);
  reportStatistic("NJumps", p[JUMPS]);
  if (call.t > 2) reportStatistic("mNP2S", p[M_NP2S]);
}

}  // namespace
