// Linear complexity: the length of the shortest linear recurrence over GF(2) that gives a sequence of bits.
#pragma once

#include "../workspace.h"

// Berlekamp and Massey's algorithm, on the products of the sequence with its two polynomials, because only their degree
// is wanted. A discrepancy is then one bit of a product, and a correction is one shifted exclusive or.
inline size_t linearComplexity(const Loops &loops, const uint64_t *sequence, size_t length) {
  const size_t words = (length + 63) / 64, stride = words + 2 * SLACK;
  std::vector<uint64_t> space(3 * stride);
  uint64_t *current = &space[SLACK], *earlier = current + stride, *next = earlier + stride;
  std::copy_n(sequence, words, current);
  std::copy_n(sequence, words, earlier);
  size_t complexity = 0;
  int64_t lastChange = -1;
  for (size_t i = 0; i < length; i++) {
    const size_t word = i / 64;
    const uint64_t ahead = current[word] >> i % 64;
    if (ahead == 0) {
      i |= 63;
      continue;
    }
    if ((i += __builtin_ctzll(ahead)) >= length) break;
    const int64_t from = lastChange - int64_t(i % 64);
    loops.xorShifted(next + word, current + word, earlier + (from >> 6), words - word, from & 63, 64);
    std::swap(current, next);
    if (2 * complexity > i) continue;
    complexity = i + 1 - complexity, lastChange = i;
    std::swap(earlier, next);
  }
  return complexity;
}
