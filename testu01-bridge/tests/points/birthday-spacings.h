// BirthdaySpacings: how many of the spacings between the sorted cells of n points repeat.
#pragma once

#include "../counting/cells.h"
#include "../counting/repeats.h"

namespace {

IMPORT(smarsa_BirthdaySpacings, void(Generator *, PoissonResult *, long, long, int, long, int, int));

inline long repeatedSpacings(const Call &call, Buckets &birthdays, Repeats &spacings) {
  const int bits = gridBits(call), bucketShift = bits - 1 - birthdays.pool.bucketBits;
  forGridCells(call, [&](const uint64_t *cells, long count) {
    for (long i = 0; i < count; i++) birthdays.add(cells[i] >> 1 >> bucketShift, cells[i]);
  });
  uint64_t first = 0, last = 0;
  bool started = false;
  drainSorted(birthdays, [&](const uint64_t *days, size_t count) {
    if (started) spacings.add(days[0] - last);
    if (!started) first = days[0];
    started = true;
    for (size_t i = 1; i < count; i++) spacings.add(days[i] - days[i - 1]);
    last = days[count - 1];
  });
  // The year is a circle. One of 2^64 days has the length 0 in this arithmetic.
  spacings.add((uint64_t{2} << (bits - 1)) - last + first);
  return spacings.count();
}

void birthdaySpacings(const Call &call) {
  PoissonResult *result = sres_CreatePoisson();
  const auto stock = [&](Generator *g) {
    smarsa_BirthdaySpacings(g, result, call.N, call.n, call.r, call.d, call.t, 1);
  };
  if (setUp(call, gridBits(call) > MOST_BUCKET_BITS && call.n > 1 && call.n < INT32_MAX, stock)) {
    KeyPool pool(call.n);
    Buckets birthdays(pool);
    Repeats spacings(pool);
    long repeats = 0;
    for (long replication = 0; replication < call.N; replication++)
      repeats += repeatedSpacings(call, birthdays, spacings);
    result->total.pVal2 = poissonPValue(result->Mu, repeats);
  }
  reportStatistic("", result->total.pVal2);
}

}  // namespace
