// Counting the keys that equal an earlier one, where few are expected to.
#pragma once

#include "sort.h"

namespace {

class Repeats {
 public:
  explicit Repeats(KeyPool &pool) : buckets(pool), bucketShift(63 - pool.bucketBits), filter(FILTER_WORDS) {}

  INLINE void add(uint64_t key) {
    // Both steps are one to one, so keys repeat just when their hashes do.
    const uint64_t hash = (key ^ key >> 32) * 0x9e3779b97f4a7c15;
    buckets.add(hash >> 1 >> bucketShift, hash);
  }

  // The number of keys less the number of different ones. It forgets the keys.
  long count() {
    long repeats = 0;
    buckets.drain([&](uint64_t *hashes, size_t size) {
      size = keepSuspects(hashes, size);
      sortKeys(hashes, buckets.pool.spare, size);
      for (size_t i = 1; i < size; i++) repeats += hashes[i] == hashes[i - 1];
    });
    return repeats;
  }

 private:
  static constexpr int FILTER_BITS = 21;
  static constexpr size_t FILTER_WORDS = (1 << FILTER_BITS) / 64;

  // The bits of the hash that follow those of its bucket.
  static uint32_t slotOf(uint64_t hash) { return hash << MOST_BUCKET_BITS >> (64 - FILTER_BITS); }

  // Moves the hashes that share a slot of the filter to the front, and says how many they are.
  size_t keepSuspects(uint64_t *hashes, size_t size) {
    uint64_t *const bits = filter, *const shared = buckets.pool.spare;
    size_t sharedCount = 0, kept = 0;
    for (size_t i = 0; i < size; i++) {
      const uint32_t slot = slotOf(hashes[i]);
      const uint64_t word = bits[slot / 64], bit = uint64_t{1} << slot % 64;
      if (__builtin_expect(word & bit, 0)) shared[sharedCount++] = slot;
      bits[slot / 64] = word | bit;
    }
    for (size_t i = 0; i < sharedCount; i++) bits[shared[i] / 64] &= ~(uint64_t{1} << shared[i] % 64);
    for (size_t i = 0; i < size; i++) {
      const uint32_t slot = slotOf(hashes[i]);
      if (__builtin_expect(!(bits[slot / 64] >> slot % 64 & 1), 0)) hashes[kept++] = hashes[i];
    }
    memset(bits, 0, FILTER_WORDS * sizeof *bits);
    return kept;
  }

  Buckets buckets;
  const int bucketShift;
  const Buffer<uint64_t> filter;
};

}  // namespace
