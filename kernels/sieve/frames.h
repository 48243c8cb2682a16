// How the tests see the data. Values are packed into frames of 33 to 64 bits, the first value lowest, and frames into
// blocks. A frame holds a power of two of values, so each of its bits is always the same bit of a value.
#pragma once

#include <algorithm>
#include <vector>

#include "loops.h"

// The frames in a block, which fits in the first-level cache beside a test's scratch space.
constexpr size_t BLOCK = 2048;

// Room for a block, and for what a loop may touch past its end.
struct alignas(64) Block {
  uint64_t words[BLOCK + SLACK] = {};
};

__extension__ typedef unsigned __int128 uint128;

inline uint64_t lowMask(int bits) { return ~uint64_t(0) >> (64 - bits); }

struct Shape {
  int width;     // The bits in a value.
  int perFrame;  // The values in a frame.
  int bits;      // The bits in a frame.

  explicit Shape(int width) : width(width), perFrame(1 << (31 - __builtin_clz(64 / width))), bits(width * perFrame) {}
};

// Whether a costly test sees this block. It sees all of the first 16 MiB, and then one run of 4 MiB in `every`. The
// choice never depends on the data, so what the test sees of a sound source is sound. Tests with large tables take
// different `turn`s, so that they do not push each other out of the cache.
inline bool sampled(uint64_t block, unsigned every, unsigned turn = 0) {
  return block < 1024 || block / 256 % every == turn % every;
}
