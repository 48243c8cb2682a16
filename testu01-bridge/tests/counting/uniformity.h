// The Anderson-Darling test that many values are uniform on [0, 1].
#pragma once

#include "kind.h"
#include "sort.h"

namespace {

IMPORT(gofw_ActiveTests0, void(double *sorted, long count, double *statistics, double *pValues));

class Uniformity {
 public:
  explicit Uniformity(long capacity) : pool(capacity), buckets(pool), sorted(capacity + 1) {}

  INLINE void add(double value) {
    const int bucket = least(most(int(value * buckets.count), 0), buckets.count - 1);
    // Rounding can leave a value just below 0. With all their bits flipped, such values sort before the others.
    const uint64_t bits = load<uint64_t>(&value);
    buckets.add(bucket, bits ^ (-(bits >> 63) | SIGN));
  }

  // It forgets the values.
  double pValue() {
    long count = 0;
    drainSorted(buckets, [&](const uint64_t *keys, size_t size) {
      for (size_t i = 0; i < size; i++) store(sorted + ++count, keys[i] ^ (((keys[i] >> 63) - 1) | SIGN));
    });
    double statistics[SUMMARIES], pValues[SUMMARIES];
    gofw_ActiveTests0(sorted, count, statistics, pValues);
    return pValues[ANDERSON_DARLING];
  }

 private:
  static constexpr uint64_t SIGN = uint64_t{1} << 63;

  KeyPool pool;
  Buckets buckets;
  const Buffer<double> sorted;
};

}  // namespace
