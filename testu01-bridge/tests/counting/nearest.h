// The shortest distances among points in a torus. A coordinate is a word, and the distance between two points is the
// largest of their coordinates' distances round the circle.
#pragma once

#include "sort.h"

namespace {

constexpr int MOST_DIMENSIONS = 16;

INLINE uint32_t circleDistance(uint32_t a, uint32_t b) { return least(a - b, b - a); }

INLINE uint32_t torusDistance(const uint32_t *a, const uint32_t *b, int dimensions) {
  uint32_t distance = 0;
  for (int j = 0; j < dimensions; j++) distance = most(distance, circleDistance(a[j], b[j]));
  return distance;
}

// Keeps the `capacity` shortest of the distances below a bound. Once it is full of distances below `crowded`, it only
// goes on to find the shortest `essential` ones, which narrows a search much further.
class Nearest {
 public:
  Nearest(size_t capacity, uint32_t bound, size_t essential, uint32_t crowded)
      : bound(bound),
        distances(2 * capacity),
        capacity(capacity),
        essential(essential),
        crowded(crowded),
        spare(2 * capacity) {}

  INLINE void offer(uint32_t distance) {
    if (distance >= bound) return;
    distances[count++] = distance;
    if (count == 2 * capacity) sort();
  }

  // Sorts the distances, and drops those that there is no room for.
  void sort() {
    sortKeys(distances, spare, count);
    if (count < capacity) return;
    count = capacity;
    bound = distances[(isCrowded() ? essential : count) - 1];
  }

  // It must be sorted.
  bool isCrowded() const { return count == capacity && distances[count - 1] < crowded; }

  // Only a distance below this is of any use.
  uint32_t bound;
  size_t count = 0;
  const Buffer<uint64_t> distances;

 private:
  const size_t capacity, essential;
  const uint32_t crowded;
  const Buffer<uint64_t> spare;
};

}  // namespace
