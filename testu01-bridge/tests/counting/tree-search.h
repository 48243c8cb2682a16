// Finding close pairs among crowded points, where a grid would compare nearly every pair. A k-d tree adapts to the
// crowding, and the search narrows as the list of distances fills.
#pragma once

#include "nearest.h"

namespace {

class TreeSearch {
 public:
  // It reorders the points, after which there must be room for a vector.
  TreeSearch(uint32_t *points, long n, int dimensions, Nearest &nearest)
      : points(points),
        dimensions(dimensions),
        nearest(nearest),
        boxes((4 * n / LEAF_POINTS + 2) * 2 * dimensions + LANES) {
    searchWithin({1, 0, n});
  }

 private:
  static constexpr long LEAF_POINTS = 24;

  // Node i has the children 2i and 2i + 1, which share its points equally.
  struct Node {
    long index, first, end;

    long size() const { return end - first; }
    Node left() const { return {2 * index, first, first + size() / 2}; }
    Node right() const { return {2 * index + 1, first + size() / 2, end}; }
  };

  uint32_t *point(long i) const { return points + i * dimensions; }
  uint32_t *lows(Node node) const { return boxes + node.index * 2 * dimensions; }
  uint32_t *highs(Node node) const { return lows(node) + dimensions; }

  // Finds the node's bounding box, and gives the axis along which that is longest.
  int measure(Node node) {
    uint32_t *low = lows(node), *high = highs(node);
    for (int j = 0; j < dimensions; j++) low[j] = UINT32_MAX, high[j] = 0;
    for (long i = node.first; i < node.end; i++) {
      for (int j = 0; j < dimensions; j++) low[j] = least(low[j], point(i)[j]), high[j] = most(high[j], point(i)[j]);
    }
    int longest = 0;
    for (int j = 1; j < dimensions; j++) longest = high[j] - low[j] > high[longest] - low[longest] ? j : longest;
    return longest;
  }

  // Hoare's selection, which moves the lower half of the points along an axis to the left child.
  void split(Node node, int axis) {
    const long middle = node.right().first;
    for (long first = node.first, last = node.end - 1; first < last;) {
      pivots = pivots * 6364136223846793005 + 1;
      const uint32_t pivot = point(first + (pivots >> 33) % (last - first + 1))[axis];
      long i = first, j = last;
      while (i <= j) {
        while (point(i)[axis] < pivot) i++;
        while (point(j)[axis] > pivot) j--;
        if (i > j) break;
        for (int c = 0; c < dimensions; c++) exchange(point(i)[c], point(j)[c]);
        i++, j--;
      }
      if (j < middle) first = i;
      if (middle < i) last = j;
    }
  }

  // Builds the subtree as it goes, so nothing more is built once the list is full of zeros.
  void searchWithin(Node node) {
    if (nearest.bound == 0) return;
    const int axis = measure(node);
    if (node.size() <= LEAF_POINTS) return compare(node, node);
    split(node, axis);
    searchWithin(node.left());
    searchWithin(node.right());
    searchBetween(node.left(), node.right());
  }

  // Says whether a box, which may be a single point, is too far from a node's to matter.
  bool isOutOfReach(const uint32_t *low, const uint32_t *high, Node node) const {
    for (int first = 0; first < dimensions; first += LANES) {
      const U32 aLow = load(low + first), aHigh = load(high + first);
      const U32 bLow = load(lows(node) + first), bHigh = load(highs(node) + first);
      const uint32_t apart = lanesBelow(aHigh, bLow) | lanesBelow(bHigh, aLow);
      const uint32_t near = lanesBelow(least(bLow - aHigh, aLow - bHigh), U32{} + nearest.bound);
      if (apart & ~near & ((1 << (dimensions - first)) - 1)) return true;
    }
    return false;
  }

  void searchBetween(Node a, Node b) {
    if (nearest.bound == 0 || isOutOfReach(lows(a), highs(a), b)) return;
    if (a.size() < b.size()) exchange(a, b);
    if (a.size() <= LEAF_POINTS) return compare(a, b);
    searchBetween(a.left(), b);
    searchBetween(a.right(), b);
  }

  void compare(Node a, Node b) {
    for (long i = a.first; i < a.end; i++) {
      if (isOutOfReach(point(i), point(i), b)) continue;
      for (long j = a.index == b.index ? i + 1 : b.first; j < b.end; j++) {
        nearest.offer(torusDistance(point(i), point(j), dimensions));
      }
    }
  }

  uint32_t *const points;
  const int dimensions;
  Nearest &nearest;
  const Buffer<uint32_t> boxes;
  uint64_t pivots = 0;
};

}  // namespace
