// Sorting 64-bit keys. A sorted array is the same however it was sorted.
#pragma once

#include "buckets.h"

namespace {

inline void insertionSort(uint64_t *keys, size_t count) {
  for (size_t i = 1; i < count; i++) {
    const uint64_t key = keys[i];
    size_t j = i;
    for (; j > 0 && keys[j - 1] > key; j--) keys[j] = keys[j - 1];
    keys[j] = key;
  }
}

// The bits in which the keys are not all the same.
inline uint64_t differingBits(const uint64_t *keys, size_t count) {
  U64 lanes = {};
  size_t i = 0;
  for (; i + WIDE_LANES <= count; i += WIDE_LANES) lanes |= load<U64>(keys + i) ^ keys[0];
  uint64_t bits = 0;
  for (int lane = 0; lane < WIDE_LANES; lane++) bits |= lanes[lane];
  for (; i < count; i++) bits |= keys[i] ^ keys[0];
  return bits;
}

// Sorts by the two digits of `bits` bits that lie above bit `shift`.
inline void radixSort(uint64_t *keys, uint64_t *spare, size_t count, int shift, int bits) {
  static uint32_t low[1 << 11], high[1 << 11];
  const uint32_t mask = (1 << bits) - 1;
  memset(low, 0, sizeof *low << bits);
  memset(high, 0, sizeof *high << bits);
  for (size_t i = 0; i < count; i++) {
    const uint64_t digits = keys[i] >> shift;
    low[digits & mask]++;
    high[digits >> bits & mask]++;
  }
  for (uint32_t digit = 0, lowStart = 0, highStart = 0; digit <= mask; digit++) {
    const uint32_t lows = low[digit], highs = high[digit];
    low[digit] = lowStart, high[digit] = highStart;
    lowStart += lows, highStart += highs;
  }
  for (size_t i = 0; i < count; i++) spare[low[keys[i] >> shift & mask]++] = keys[i];
  for (size_t i = 0; i < count; i++) keys[high[spare[i] >> (shift + bits) & mask]++] = spare[i];
}

// Two passes on the leading bits that differ leave evenly spread keys all but sorted. Each group that they leave out of
// order is then sorted in the same way, so clustered keys take a few more passes and no more.
inline void sortKeys(uint64_t *keys, uint64_t *spare, size_t count) {
  if (count <= 32) return insertionSort(keys, count);
  const int width = bitLength(differingBits(keys, count));
  if (width == 0) return;
  const int bits = least(bitLength(count) / 2 + 3, 11), shift = most(width - 2 * bits, 0);
  radixSort(keys, spare, count, shift, bits);
  for (size_t i = 1; i < count; i++) {
    if (__builtin_expect(keys[i - 1] <= keys[i], 1)) continue;
    const uint64_t group = keys[i] >> shift;
    size_t first = i - 1;
    while (first > 0 && keys[first - 1] >> shift == group) first--;
    while (i + 1 < count && keys[i + 1] >> shift == group) i++;
    sortKeys(keys + first, spare, i + 1 - first);
  }
}

// Empties buckets that split the keys by size, and calls `visit(sorted, count)` on the keys in rising order.
template <class Visit>
void drainSorted(Buckets &buckets, Visit visit) {
  buckets.drain([&](uint64_t *keys, size_t count) {
    sortKeys(keys, buckets.pool.spare, count);
    visit(keys, count);
  });
}

}  // namespace
