// LempelZiv: the number of phrases into which the 1978 algorithm of Lempel and Ziv cuts a string of 2^k bits.
#pragma once

#include "../counting/packing.h"

namespace {

IMPORT(scomp_LempelZiv, void(Generator *, BasicResult *, long, int, int, int));

// The mean and the standard deviation of that number for k from 10 to 28, as L'Ecuyer and Simard simulated them.
constexpr int SHORTEST_STRING = 10, LONGEST_STRING = 28;
constexpr struct {
  double mean, deviation;
} PHRASES[] = {{176.0, 1.03},   {310.0, 1.19},     {551.9, 1.43},     {992.3, 1.68},     {1799.0, 2.09},
               {3286.2, 2.46},  {6041.5, 3.36},    {11171.5, 4.2},    {20761.8, 5.4},    {38760.4, 6.8},
               {72654, 9.1},    {136677, 10.9},    {257949, 14.7},    {488257, 19.1},    {926658, 25.2},
               {1762965, 33.5}, {3361490, 44.546}, {6422497, 58.194}, {12293930, 75.513}};

// The phrases so far, as a binary tree in which every prefix of a phrase is one too. The levels that random phrases
// reach are a bitmap in heap order, so a search can start at any depth. Deeper phrases are linked nodes.
class Phrases {
 public:
  explicit Phrases(int k)
      : mapped(least(k + 2, 26)),
        bitmap((size_t{2} << mapped) / 64),
        roots(size_t{1} << (k - 3)),
        rootBits(k - 3),
        nodes((size_t{1} << k) / mapped * 2 + 2) {}

  long count(const uint64_t *bits, long n) {
    long phrases = 0;
    bitmap[0] = 2;
    for (long start = 0, depth = 0;; phrases++) {
      // Finds the longest known phrase that starts here, from the depth of the last one.
      const uint64_t ahead = bitsAt(bits, start);
      const long deepest = least<long>(mapped, n - start);
      depth = least(depth, deepest);
      while (!has(placeOf(ahead, depth))) depth--;
      while (depth < deepest && has(placeOf(ahead, depth + 1))) depth++;
      const size_t place = placeOf(ahead, depth);
      if (depth == mapped) {
        Node *node = rootAt(place);
        for (start += depth; start < n && node->children[bitsAt(bits, start) >> 63]; start++) {
          node = nodes + node->children[bitsAt(bits, start) >> 63];
        }
        if (start == n) return phrases + (node->children[0] || node->children[1]);
        node->children[bitsAt(bits, start++) >> 63] = ++nodeCount;
      } else {
        // TestU01 counts a last, unfinished phrase only if a longer one starts with it.
        if (start + depth == n) return phrases + (has(2 * place) || has(2 * place + 1));
        const size_t child = placeOf(ahead, depth + 1);
        bitmap[child / 64] |= uint64_t{1} << child % 64;
        start += depth + 1;
      }
      if (start == n) return phrases + 1;
    }
  }

 private:
  struct Node {
    uint32_t children[2];
  };
  struct Root {
    uint32_t place, node;
  };

  static size_t placeOf(uint64_t bits, int depth) { return (bits >> 1 | uint64_t{1} << 63) >> (63 - depth); }
  bool has(size_t place) const { return bitmap[place / 64] >> place % 64 & 1; }

  // The node for a place on the bitmap's last level, from a hash table.
  Node *rootAt(uint32_t place) {
    size_t slot = place * 0x9e3779b9 >> (32 - rootBits);
    while (roots[slot].place && roots[slot].place != place) slot = (slot + 1) % (size_t{1} << rootBits);
    if (!roots[slot].place) roots[slot] = {place, ++nodeCount};
    return nodes + roots[slot].node;
  }

  const int mapped;
  const Buffer<uint64_t> bitmap;
  const Buffer<Root> roots;
  const int rootBits;
  const Buffer<Node> nodes;
  uint32_t nodeCount = 0;
};

void lempelZiv(const Call &call) {
  BasicResult *result = sres_CreateBasic();
  const auto stock = [&](Generator *g) { scomp_LempelZiv(g, result, call.N, call.k, call.r, call.s); };
  if (setUp(call, call.s >= 1 && call.k >= SHORTEST_STRING && call.k <= LONGEST_STRING, stock)) {
    const long n = 1L << call.k;
    const auto &expected = PHRASES[call.k - SHORTEST_STRING];
    Buffer<uint64_t> bits(n / 64 + 2);
    countNormal(call, result, [&] {
      takeBits(divideUp(n, call.s), call.r, call.s, bits);
      return (Phrases(call.k).count(bits, n) - expected.mean) / expected.deviation;
    });
  }
  reportResult(call, result);
}

}  // namespace
