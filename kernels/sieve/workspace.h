// What the tests of one run share: the vector loops, and scratch space that no test relies on between calls.
#pragma once

#include "frames.h"
#include "json.h"
#include "sort.h"

struct Workspace {
  const Loops &loops;
  Sorter sorter;
  Block first, second;
  alignas(64) uint32_t weights[2 * (BLOCK + SLACK)] = {}, symbols[2 * (BLOCK + SLACK)] = {};
  alignas(64) int64_t table[1 << 16];

  explicit Workspace(const Loops &loops) : loops(loops) {}
};
