// TestU01's quicksorts, as a distribution sort. A sorted array is the same however it was sorted.
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "../events.h"

enum { SMALL = 24, WIDE_BITS = 11, CACHED = 1 << 14 };

typedef uint64_t Key __attribute__((may_alias));

static void insertionSort(Key *to, const Key *from, size_t count) {
  for (size_t i = 0; i < count; i++) {
    const Key key = from[i];
    size_t j = i;
    for (; j > 0 && to[j - 1] > key; j--) to[j] = to[j - 1];
    to[j] = key;
  }
}

// Sorts `keys` into `home`, which is either `keys` or `spare`, by the leading bits of their actual range.
static void sortKeys(Key *keys, Key *spare, Key *home, size_t count) {
  if (count <= SMALL) {
    insertionSort(home, keys, count);
    return;
  }
  Key least = keys[0], most = keys[0];
  for (size_t i = 1; i < count; i++) {
    least = keys[i] < least ? keys[i] : least;
    most = keys[i] > most ? keys[i] : most;
  }
  if (least == most) {
    memmove(home, keys, count * sizeof *keys);
    return;
  }
  // Keys that fit the cache get about a bucket each, which leaves one pass of insertion little to do.
  const int bits = count <= CACHED ? 64 - __builtin_clzll(count) : WIDE_BITS;
  const int rangeBits = 64 - __builtin_clzll(most - least), shift = rangeBits > bits ? rangeBits - bits : 0;
  const size_t buckets = (size_t)((most - least) >> shift) + 1;
  uint32_t ends[buckets + 1];
  memset(ends, 0, sizeof ends);
  for (size_t i = 0; i < count; i++) ends[((keys[i] - least) >> shift) + 1]++;
  uint32_t fullest = 0;
  for (size_t b = 1; b <= buckets; b++) {
    fullest = ends[b] > fullest ? ends[b] : fullest;
    ends[b] += ends[b - 1];
  }
  for (size_t i = 0; i < count; i++) spare[ends[(keys[i] - least) >> shift]++] = keys[i];

  if (fullest <= SMALL) {
    insertionSort(home, spare, count);
    return;
  }
  for (size_t b = 0, start = 0; b < buckets; start = ends[b++]) {
    sortKeys(spare + start, keys + start, home + start, ends[b] - start);
  }
}

static void sort(Key *keys, size_t count) {
  // Kept between calls: a test sorts the same amount many times, and fresh pages cost as much as a pass.
  static Key *spare;
  static size_t room;
  if (count > room) {
    free(spare);
    room = count + count / 64;
    spare = malloc(room * sizeof *spare);
    if (!spare) refuse("out of memory");
  }
  sortKeys(keys, spare, keys, count);
}

void tables_QuickSortULL(unsigned long long *values, int first, int last) {
  if (last > first) sort((Key *)values + first, (size_t)(last - first) + 1);
}

void tables_QuickSortD(double *values, int first, int last) {
  if (last <= first) return;
  Key *keys = (Key *)values + first;
  const size_t count = (size_t)(last - first) + 1;
  // With the sign bit flipped, and all bits of a negative one, doubles are in the order of their bit patterns.
  const Key sign = UINT64_C(1) << 63;
  for (size_t i = 0; i < count; i++) keys[i] ^= -(keys[i] >> 63) | sign;
  sort(keys, count);
  for (size_t i = 0; i < count; i++) keys[i] ^= ((keys[i] >> 63) - 1) | sign;
}
