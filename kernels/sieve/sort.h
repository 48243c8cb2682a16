// Sorting keys that are spread evenly over their top bits, as the sieve's are unless the source is flawed.
#pragma once

#include <cstring>

#include "frames.h"

class Sorter {
 public:
  // The first `zeros` bits of every key are 0.
  void sort(uint64_t *keys, size_t count, int zeros = 0) {
    if (spare.size() < count) spare.resize(count);
    distribute(keys, spare.data(), count, zeros, true);
  }

  // The number of keys that equal an earlier one. It leaves them sorted.
  uint64_t repeats(uint64_t *keys, size_t count, int zeros = 0) {
    sort(keys, count, zeros);
    uint64_t equal = 0;
    for (size_t i = 1; i < count; i++) equal += keys[i] == keys[i - 1];
    return equal;
  }

 private:
  static constexpr size_t FEW = 24;
  std::vector<uint64_t> spare;

  static void insert(const uint64_t *from, uint64_t *to, size_t count) {
    if (count > 0) to[0] = from[0];
    for (size_t i = 1; i < count; i++) {
      // The usual cases, a key in place or one place out, take no branch.
      const uint64_t key = from[i], last = to[i - 1];
      to[i] = std::max(key, last);
      const uint64_t lesser = std::min(key, last);
      size_t at = i - 1;
      for (; at > 0 && to[at - 1] > lesser; at--) to[at] = to[at - 1];
      to[at] = lesser;
    }
  }

  // A radix sort from the top, of keys that agree in their first `done` bits. The result is in `keys` if `stay`, and
  // otherwise in `other`. Each level takes at least 5 bits, which bounds the work on any input.
  static void distribute(uint64_t *keys, uint64_t *other, size_t count, int done, bool stay) {
    if (count <= FEW || done >= 64) return insert(keys, stay ? keys : other, count);
    const int size = 64 - __builtin_clzll(count), digit = size <= 14 ? size : std::min(size - 11, 8);
    const int bits = std::max(digit, 5);
    std::vector<uint32_t> ends((size_t(1) << bits) + 1);
    for (size_t i = 0; i < count; i++) ends[(keys[i] << done >> (64 - bits)) + 1]++;
    uint32_t largest = 0;
    for (size_t i = 1; i < ends.size(); i++) largest = std::max(largest, ends[i]), ends[i] += ends[i - 1];
    for (size_t i = 0; i < count; i++) other[ends[keys[i] << done >> (64 - bits)]++] = keys[i];
    if (largest <= FEW) return insert(other, stay ? keys : other, count);
    for (size_t i = 0, start = 0; i + 1 < ends.size(); start = ends[i++]) {
      distribute(other + start, keys + start, ends[i] - start, done + bits, !stay);
    }
  }
};
