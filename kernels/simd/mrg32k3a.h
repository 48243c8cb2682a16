// MRG32k3a; src/generators/mrg32k3a.ts is the reference.
//
// Lanes hold doubles, each a residue less (m − 1)/2. On such centred values, taking off the nearest multiple of m is
// the whole reduction. All sums are integers below 2^53, so they are exact with or without fused multiply-add.
// A quotient is at least 1/(2m) > 2^−33 from a half, and is computed to within 2^−33 but for one case: unfused, x can
// come out as −1 or m1 in place of m1 − 1 or 0. Both still give the right word, because y < m2 < m1 − 1.
#pragma once

#include "sections.h"

#if defined(__FAST_MATH__)
#error "these kernels need exact IEEE arithmetic: compile without -ffast-math"
#endif

namespace {

class Mrg32k3a {
  static constexpr int64_t M1 = 4294967087, M2 = 4294944443;
  static constexpr int64_t A12 = 1403580, A13 = 810728, A21 = 527612, A23 = 1370589;
  static constexpr int64_t CENTRE1 = M1 / 2, CENTRE2 = M2 / 2;
  // Adding this rounds to an integer, and leaves that integer in the low bits.
  static constexpr double ROUNDER = 0x1.8p52;

  template <uint64_t M>
  static INLINE uint64_t fold(uint64_t value) {
    return uint32_t(value) + (value >> 32) * ((uint64_t{1} << 32) - M);
  }

  // Five consecutive terms of each component: what a jump combines.
  struct Terms {
    uint64_t x[5], y[5];

    explicit Terms(const uint32_t *state) : x{state[0], state[1], state[2]}, y{state[3], state[4], state[5]} {
      for (int j = 3; j < 5; j++) {
        x[j] = (A12 * x[j - 2] + A13 * (M1 - x[j - 3])) % M1;
        y[j] = (A21 * y[j - 1] + A23 * (M2 - y[j - 3])) % M2;
      }
    }
  };

  template <uint64_t M>
  static INLINE uint32_t combine(const uint32_t *c, const uint64_t *terms) {
    return (fold<M>(c[0] * terms[0]) + fold<M>(c[1] * terms[1]) + fold<M>(c[2] * terms[2])) % M;
  }

  template <int64_t M, int64_t A, int64_t B>
  static INLINE F64 next(F64 newer, F64 older) {
    // What centring adds to the recurrence.
    constexpr double constant = (A - B - 1) * (M / 2) % M;
    const F64 sum = double(A) * newer + (constant - double(B) * older);
    return sum - ((sum * (1.0 / M) + ROUNDER) - ROUNDER) * double(M);
  }

 public:
  static constexpr int GROUPS = 2;
  static constexpr size_t STATE_WORDS = 6, JUMP_WORDS = 6, LEAST_SHARE = 1 << 17;

  static void advance(uint32_t *state, const uint32_t *jump) {
    const Terms terms(state);
    for (int j = 0; j < 3; j++) {
      state[j] = combine<M1>(jump, terms.x + j);
      state[3 + j] = combine<M2>(jump + 3, terms.y + j);
    }
  }

  static uint32_t peek(const uint32_t *state) {
    const Terms terms(state);
    return uint32_t(terms.x[3] - terms.y[3] + (terms.x[3] <= terms.y[3] ? M1 : 0));
  }

  Mrg32k3a(const uint32_t *state, const uint32_t *table) {
    const Terms terms(state);
    for (int v = 0; v < VECTORS; v++) {
      for (int lane = 0; lane < LANES / 2; lane++) {
        const uint32_t *jump = table + JUMP_WORDS * (v / 2 * LANES + narrowLane(v % 2, lane));
        for (int j = 0; j < 3; j++) {
          x[j][v][lane] = double(combine<M1>(jump, terms.x + j) - CENTRE1);
          y[j][v][lane] = double(combine<M2>(jump + 3, terms.y + j) - CENTRE2);
        }
      }
    }
  }

  INLINE void step(U32 (&tile)[GROUPS][TILE]) {
    UNROLLED for (int t = 0; t < TILE; t++) {
      UNROLLED for (int g = 0; g < GROUPS; g++) {
        U64 words[2];
        UNROLLED for (int v = 2 * g; v < 2 * g + 2; v++) {
          const F64 newX = next<M1, A12, A13>(x[1][v], x[0][v]), newY = next<M2, A21, A23>(y[2][v], y[0][v]);
          x[0][v] = x[1][v], x[1][v] = x[2][v], x[2][v] = newX;
          y[0][v] = y[1][v], y[1][v] = y[2][v], y[2][v] = newY;
          // x − y − 1: its low half, and a high half that is below the rounder's if m1 is to be added.
          words[v % 2] = (U64)(newX - newY + (ROUNDER + double(CENTRE1 - CENTRE2 - 1)));
        }
        const U32 negative = (U32)(narrow<1>(words[0], words[1]) == 0x4337ffff);
        tile[g][t] = narrow<0>(words[0], words[1]) + 1 + (negative & uint32_t{M1});
      }
    }
  }

 private:
  static constexpr int VECTORS = 2 * GROUPS;
  F64 x[3][VECTORS], y[3][VECTORS];
};

}  // namespace
