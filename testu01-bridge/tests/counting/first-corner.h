// TestU01's search for close pairs can count a pair twice, once directly and once round the torus. That needs a search
// radius of nearly half the circle, which it has only among the first few points that it visits. To give the same
// p-values, ClosePairs must know when one of its pairs lies among those.
#pragma once

#include <math.h>

#include "nearest.h"

namespace {

// Says whether these points hold no pair within `distance`, but m pairs close enough to shrink the radius. With a
// distance of up to a quarter of the circle, a radius below 3/8 reaches no such pair both ways.
inline bool shrinksRadiusCleanly(const uint32_t *points, int dimensions, const uint64_t *members, long count, long m,
                                 uint32_t distance) {
  long shrinking = 0;
  for (long i = 0; i < count; i++) {
    for (long j = 0; j < i; j++) {
      const uint32_t apart = torusDistance(points + long{uint32_t(members[i])} * dimensions,
                                           points + long{uint32_t(members[j])} * dimensions, dimensions);
      if (apart <= distance) return false;
      shrinking += apart < 3u << 29;
    }
  }
  return shrinking >= m;
}

// Says whether TestU01 is sure to count each pair within `distance` once. It starts from the lower half of the points
// by rank, several times along the first axis, then along the second, and so on, until 20 or fewer are left.
inline bool countsPairsOnce(const uint32_t *points, long n, int dimensions, long m, uint32_t distance) {
  constexpr long LEAF_POINTS = 20, MOST_COMPARED = 128, MOST_AXES = 12;
  const int halvings = ceil(log2(n / 30.0) / dimensions), lastAxis = least<int>(dimensions, MOST_AXES) - 1;
  // A member is a coordinate and then its point's index. Only those low on the first axis can stay.
  Buffer<uint64_t> members(n), spare(n);
  const uint64_t highest = uint64_t{3} << 31 >> halvings;
  long known = 0;
  for (long i = 0; i < n; i++) {
    if (points[i * dimensions] < highest) members[known++] = uint64_t{points[i * dimensions]} << 32 | i;
  }
  sortKeys(members, spare, known);

  for (long size = n, level = 1, axis = 0; size > LEAF_POINTS; level++) {
    size = (size + 1) / 2;
    const bool turns = level % halvings == 0 && axis < lastAxis;
    if (!turns && size > MOST_COMPARED) continue;
    // If the cut falls between equal coordinates, either point may have stayed.
    if (size >= known || members[size - 1] >> 32 == members[size] >> 32) return false;
    if (size <= MOST_COMPARED && shrinksRadiusCleanly(points, dimensions, members, size, m, distance)) return true;
    if (!turns) continue;
    axis++;
    for (long i = 0; i < size; i++) {
      const uint32_t index = members[i];
      members[i] = uint64_t{points[long{index} * dimensions + axis]} << 32 | index;
    }
    sortKeys(members, spare, known = size);
  }
  return false;
}

}  // namespace
