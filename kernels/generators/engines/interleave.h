// Making the words of several streams, one of each in turn.
#pragma once

#include "../../vector/shuffles.h"
#include "../kernel.h"

namespace {

// The words of one cache line.
constexpr int TILE = 16;

void interleave(const Kernel *kernel, uint32_t *states, size_t count, const uint32_t *table, size_t length,
                uint32_t *out) {
  const size_t rows = kernel->sections * length;
  // The padding keeps the columns in different sets of the cache.
  const size_t pitch = rows + TILE;
  alignas(64) uint32_t columns[TILE * (MOST_ROWS + TILE)];
  // Each row of `out` lies in another page, so a visit to it should store several lines.
  const size_t tiles = (MOST_ROWS / 1 + TILE) / pitch, most = TILE * (tiles > 0 ? tiles : 1);
  for (size_t first = 0; first < count; first += most) {
    const size_t width = count - first < most ? count - first : most, whole = width / TILE * TILE;
    for (size_t s = 0; s < width; s++)
      kernel->fill(states + (first + s) * kernel->stateWords, table, length, 1, columns + s * pitch);
    for (size_t row = 0; row < rows; row += LANES)
      storeColumns((const U32 *)(columns + row), whole, out + row * count + first, count, pitch / LANES);
    for (size_t s = whole; s < width; s++) {
      for (size_t row = 0; row < rows; row++) out[row * count + first + s] = columns[s * pitch + row];
    }
  }
}

}  // namespace
