// The dimensions of equidistribution k(v), by the lattice reduction of Harase, Matsumoto and Saito (2011).
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

// A state, its last output that was not zero, and how many steps it has taken.
struct LatticeVector {
  // The window slides along the buffer.
  std::vector<uint32_t> buffer;
  size_t start = 0;
  uint32_t head = 0;
  size_t count = 0;

  uint32_t *window() { return &buffer[start]; }
};

// A Set has an exponent `mexp`, the `size()` of its window, and `step(x)`. It must have full period.
template <class Set>
class Reduction {
 public:
  Reduction(const Set &set, int most) : set(set), size(set.size()), most(most), vectors(most + 1) {
    for (LatticeVector &vector : vectors) vector.buffer.resize(2 * size + 1);
    for (int j = 0; j < most; j++) (basis[j] = &vectors[j])->head = 0x80000000 >> j;
    z = &vectors[most];
    z->window()[1] = 1;
  }

  // k(v). The calls go from v = `most` down, each starting from the basis that the last one left.
  size_t dimension(int v) {
    kept = ~uint32_t{0} << (32 - v);
    if (v < most) z = basis[v];
    for (LatticeVector &vector : vectors) vector.head &= kept;
    while (settle()) {
      LatticeVector *&pivot = basis[31 - __builtin_ctz(z->head)];
      if (z->count > pivot->count) std::swap(z, pivot);
      add(z->window(), pivot->window());
      z->head ^= pivot->head;
    }
    size_t least = basis[0]->count;
    for (int j = 1; j < v; j++) least = std::min(least, basis[j]->count);
    return least;
  }

 private:
  const Set set;
  const size_t size;
  const int most;
  std::vector<LatticeVector> vectors;
  LatticeVector *basis[32], *z;
  uint32_t kept = 0;

  void add(uint32_t *__restrict to, const uint32_t *__restrict from) const {
    for (size_t i = 0, end = size; i < end; i++) to[i] ^= from[i];
  }

  // Steps z until its head is not zero. A state whose p outputs in a row are all zero never gives another.
  bool settle() {
    for (size_t zeros = 0; z->head == 0; zeros++) {
      if (zeros == set.mexp) return false;
      if (z->start == size) {
        std::copy_n(z->window(), size, z->buffer.begin());
        z->start = 0;
      }
      z->head = set.step(z->window()) & kept;
      z->start++;
      z->count++;
    }
    return true;
  }
};
