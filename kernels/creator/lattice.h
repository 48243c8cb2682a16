// The dimensions of equidistribution k(v), by the lattice reduction of Harase, Matsumoto and Saito (2011).
#include <algorithm>
#include <vector>

#include "creator.h"

namespace {

uint32_t mirror(uint32_t bits) {
  bits = (bits >> 1 & 0x55555555) | (bits & 0x55555555) << 1;
  bits = (bits >> 2 & 0x33333333) | (bits & 0x33333333) << 2;
  return __builtin_bswap32((bits >> 4 & 0x0f0f0f0f) | (bits & 0x0f0f0f0f) << 4);
}

// A state, its last output that was not zero, and how many steps it has taken.
struct LatticeVector {
  // The window slides along the buffer.
  std::vector<uint32_t> buffer;
  size_t start = 0;
  uint32_t head = 0;
  size_t count = 0;

  uint32_t *window() { return &buffer[start]; }
};

class Reduction {
 public:
  Reduction(const MtgpSet &set, bool reversed) : set(set), size(set.size()), reversed(reversed), vectors(33) {
    for (LatticeVector &vector : vectors) vector.buffer.resize(2 * size + 1);
    for (int j = 0; j < 32; j++) (basis[j] = &vectors[j])->head = 0x80000000 >> j;
    z = &vectors[32];
    z->window()[1] = 1;
  }

  // k(v). The calls go from v = 32 down to 1, each starting from the basis that the last one left.
  size_t dimension(int v) {
    kept = ~uint32_t{0} << (32 - v);
    if (v < 32) z = basis[v];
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
  const MtgpSet &set;
  const size_t size;
  const bool reversed;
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
      const uint32_t word = set.step(z->window());
      z->head = (reversed ? mirror(word) : word) & kept;
      z->start++;
      z->count++;
    }
    return true;
  }
};

}  // namespace

size_t equidistributionDefect(const MtgpSet &set, bool reversed) {
  Reduction reduction(set, reversed);
  size_t defect = 0;
  for (int v = 32; v >= 1; v--) defect += set.mexp / v - reduction.dimension(v);
  return defect;
}
