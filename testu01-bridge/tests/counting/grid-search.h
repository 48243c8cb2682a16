// Finding close pairs among evenly spread points. The points are sorted into a grid on their first few coordinates, and
// each is compared with those in the cells that it can reach, a vector at a time, by one byte of several coordinates.
#pragma once

#include <math.h>

#include "nearest.h"

namespace {

class GridSearch {
 public:
  // Finds distances up to `reach`, which is at most MOST_REACH.
  GridSearch(long n, int dimensions, uint32_t reach)
      : n(n),
        dimensions(dimensions),
        reach(reach),
        grid(cheapestGrid(n, dimensions, reach)),
        filters(least(dimensions, MOST_FILTERS)),
        byteShift(least(most(bitLength(reach) - 2, 0), 24)),
        pitch(n + VECTOR_BYTES),
        starts(grid.cells + 2),
        cellOf(n),
        sorted(n * dimensions + LANES),
        bytes(pitch * filters) {}

  // A quarter of the circle, so that the three cells that a point can reach along an axis are different ones.
  static constexpr uint32_t MOST_REACH = 1 << 30;

  // Gives up, and says so, if the points are so crowded that it would take many times its usual work.
  bool search(const uint32_t *points, Nearest &nearest) {
    sortIntoCells(points);
    allowance = 8 * n * grid.cost + 1e6;
    for (long i = 0; i < n && allowance > 0 && nearest.bound > 0; i++) searchAround(i, nearest);
    return allowance > 0;
  }

  // The points of the last search, in some order, which the caller may change.
  uint32_t *copyOfPoints() const { return sorted; }

 private:
  static constexpr int MOST_AXES = 6, MOST_ROWS = 243, MOST_FILTERS = 6;

  // `cost` is the work for each point, in comparisons of a vector.
  struct Grid {
    int axes;
    uint32_t side, cells;
    double cost;
  };

  static Grid cheapestGrid(long n, int dimensions, uint32_t reach) {
    Grid best = {0, 0, 0, INFINITY};
    for (int axes = 1; axes <= least(dimensions, MOST_AXES); axes++) {
      const double side = floor(least(0x1p32 / reach, pow(n / 4.0 + 4, 1.0 / axes))), cells = pow(side, axes);
      const double reached = 1 + 2 * reach * 0x1p-32 * side;
      const double cost = pow(reached, axes - 1) * (3 + n / cells * reached / VECTOR_BYTES) + 2 * axes;
      if (side >= 4 && cost < best.cost) best = {axes, uint32_t(side), uint32_t(cells), cost};
    }
    return best;
  }

  uint32_t slab(uint32_t coordinate) const { return uint64_t{coordinate} * grid.side >> 32; }

  void sortIntoCells(const uint32_t *points) {
    // The counts are two places on, so that the scattering leaves each cell's start in its own place.
    memset(starts, 0, (grid.cells + 2) * sizeof *starts);
    for (long i = 0; i < n; i++) {
      uint32_t cell = 0;
      for (int axis = 0; axis < grid.axes; axis++) cell = cell * grid.side + slab(points[i * dimensions + axis]);
      cellOf[i] = cell;
    }
    for (long i = 0; i < n; i++) starts[cellOf[i] + 2]++;
    for (uint32_t cell = 0; cell < grid.cells; cell++) starts[cell + 2] += starts[cell + 1];
    uint32_t *const places = cellOf;
    for (long i = 0; i < n; i++) places[i] = starts[cellOf[i] + 1]++;
    for (long i = 0; i < n; i++) {
      __builtin_prefetch(sorted + long{places[least(i + 32, n - 1)]} * dimensions, 1);
      for (int j = 0; j < dimensions; j++) sorted[long{places[i]} * dimensions + j] = points[i * dimensions + j];
    }
    // The coordinates that the grid leaves out filter best, so they come first.
    for (int filter = 0; filter < filters; filter++) {
      const uint32_t *from = sorted + (grid.axes + filter) % dimensions;
      uint8_t *to = bytes + filter * pitch;
      for (long i = 0, count = n, step = dimensions, shift = byteShift; i < count; i++) to[i] = from[i * step] >> shift;
    }
  }

  // Compares point i with the later points that it can reach.
  INLINE void searchAround(long i, Nearest &nearest) {
    const uint32_t *point = sorted + i * dimensions, side = grid.side;
    // A row is the cells that differ only along the last axis, whose points lie together.
    uint32_t rows[MOST_ROWS];
    int rowCount = 1;
    rows[0] = 0;
    for (int axis = 0; axis < grid.axes - 1; axis++) {
      const uint32_t first = slab(point[axis] - reach), last = slab(point[axis] + reach);
      const int known = rowCount;
      for (uint32_t at = first; at != last;) {
        at = at + 1 == side ? 0 : at + 1;
        for (int row = 0; row < known; row++) rows[rowCount++] = (rows[row] + at) * side;
      }
      for (int row = 0; row < known; row++) rows[row] = (rows[row] + first) * side;
    }

    const uint8_t margin = (reach >> byteShift) + 1;
    U8 lowest[MOST_FILTERS];
    const uint8_t *columns[MOST_FILTERS];
    UNROLLED for (int filter = 0; filter < MOST_FILTERS; filter++) {
      columns[filter] = bytes + least(filter, filters - 1) * pitch;
      lowest[filter] = U8{} + uint8_t(columns[filter][i] - margin);
    }
    long work = 0;
    const auto compare = [&](long from, long end) __attribute__((always_inline)) {
      for (from = most(from, i + 1); from < end; from += VECTOR_BYTES, work++) {
        U8 furthest = {};
        UNROLLED for (int f = 0; f < MOST_FILTERS; f++) furthest =
            most<U8>(furthest, load<U8>(columns[f] + from) - lowest[f]);
        for (uint64_t close = bytesAtMost(furthest, 2 * margin); close; close &= close - 1, work += 2 * dimensions) {
          const long other = from + __builtin_ctzll(close);
          if (other < end) nearest.offer(torusDistance(point, sorted + other * dimensions, dimensions));
        }
      }
    };
    const uint32_t first = slab(point[grid.axes - 1] - reach), last = slab(point[grid.axes - 1] + reach);
    for (int row = 0; row < rowCount; row++) {
      const uint32_t *cells = starts + rows[row];
      compare(cells[first], cells[first <= last ? last + 1 : side]);
      if (first > last) compare(cells[0], cells[last + 1]);
    }
    allowance -= work;
  }

  const long n;
  const int dimensions;
  const uint32_t reach;
  const Grid grid;
  const int filters, byteShift;
  const long pitch;
  const Buffer<uint32_t> starts, cellOf, sorted;
  const Buffer<uint8_t> bytes;
  long allowance = 0;
};

}  // namespace
