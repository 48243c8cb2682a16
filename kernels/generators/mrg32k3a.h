// MRG32k3a; src/generators/mrg32k3a.ts is the reference.
//
// Lanes hold residues as doubles. All sums are integers below 2^53, so they are exact with or without fused
// multiply-add. Only the quotients are rounded.
#pragma once

#include "engines/sections.h"

#if defined(__FAST_MATH__)
#error "these kernels need exact IEEE arithmetic: compile without -ffast-math"
#endif

namespace {

class Mrg32k3a {
  static constexpr int64_t M1 = 4294967087, M2 = 4294944443;
  static constexpr int64_t A12 = 1403580, A13 = 810728, A21 = 527612, A23 = 1370589;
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

#if defined(HAS_FUSED_AND_FLOOR)
  // The quotient can be 1 too small at a multiple of m1. But x = m1 gives the same word as x = 0, because y < m1.
  static INLINE F64 reduceX(F64 sum) { return sum - roundDown(sum * (1.0 / M1)) * double(M1); }

  // Here it must be exact. In units of 2^−32, quotients lie over 1 apart. For those of this recurrence, the product
  // with the double above 1/m2 is off by −0.29 to 0.52, with its rounding. Adding 3/8 brings that between 0 and 1.
  static INLINE F64 reduceY(F64 sum) { return sum - roundDown(fused(sum, 1.0 / M2 + 0x1p-84, 0x3p-35)) * double(M2); }
#else
  // The quotient is the true one or 1 more.
  static INLINE F64 reduce(F64 sum, double m) {
    const F64 rest = sum - ((sum * (1 / m) + ROUNDER) - ROUNDER) * m;
    return rest + (F64)((I64)(rest < 0) & (I64)(F64{} + m));
  }

  static INLINE F64 reduceX(F64 sum) { return reduce(sum, M1); }
  static INLINE F64 reduceY(F64 sum) { return reduce(sum, M2); }
#endif

  // x − y, and m1 more if that is not positive. Beside ROUNDER, x − y − 1 is in the lower half of the double, and if it
  // is negative it borrows from the upper half.
  static INLINE U32 word(const F64 *x, const F64 *y) {
    const U64 first = (U64)(x[0] + (ROUNDER - 1) - y[0]), second = (U64)(x[1] + (ROUNDER - 1) - y[1]);
    return narrow<0>(first, second) + byParity(narrow<1>(first, second), 1, uint32_t{M1 + 1});
  }

  // `combine` for a jump in each lane. Terms enter 16 bits at a time, so the quotients stay within the recurrence's.
  template <F64 Reduce(F64)>
  static INLINE F64 combineLanes(const double (*c)[LANES / 2], const uint64_t *terms) {
    F64 sum = {};
    UNROLLED for (int shift = 16; shift >= 0; shift -= 16) {
      sum *= 0x1p16;
      UNROLLED for (int i = 0; i < 3; i++) sum += load<F64>(c[i]) * double(uint16_t(terms[i] >> shift));
      sum = Reduce(sum);
    }
    return sum;
  }

 public:
  static constexpr int GROUPS = 2;
  static constexpr size_t STATE_WORDS = 6, JUMP_WORDS = 6, LEAST_SHARE = 1 << 17, ROUND = 64;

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
    double jumps[VECTORS][JUMP_WORDS][LANES / 2];
    for (int v = 0; v < VECTORS; v++) {
      UNROLLED for (int lane = 0; lane < LANES / 2; lane++) {
        const uint32_t *jump = table + JUMP_WORDS * (v / 2 * LANES + narrowLane(v % 2, lane));
        UNROLLED for (size_t i = 0; i < JUMP_WORDS; i++) jumps[v][i][lane] = jump[i];
      }
    }
    for (int j = 0; j < 3; j++) {
      UNROLLED for (int v = 0; v < VECTORS; v++) {
        x[j][v] = combineLanes<reduceX>(jumps[v], terms.x + j);
        y[j][v] = combineLanes<reduceY>(jumps[v] + 3, terms.y + j);
      }
    }
    extend(3, [](size_t) {});
  }

  // The terms run three steps ahead of the words, so a word waits for nothing, and uses the units that a step leaves
  // idle.
  INLINE void step(Rows<ROUND> (&rows)[GROUPS], size_t count) {
    extend(count, [&](size_t t) __attribute__((always_inline)) {
      UNROLLED for (int g = 0; g < GROUPS; g++) rows[g][t] = word(x[t] + 2 * g, y[t] + 2 * g);
    });
  }

  static void finish(uint32_t *state, const uint32_t *jump) { advance(state, jump); }

 private:
  static constexpr int VECTORS = 2 * GROUPS;
  // In memory too, or the compiler would give them the registers that the newest terms need.
  F64 a12 = F64{} + A12, a13 = F64{} - A13, a21 = F64{} + A21, a23 = F64{} - A23;
  F64 x[3 + ROUND][VECTORS], y[3 + ROUND][VECTORS];

  // Makes `count` more terms, and leaves the last three at the start. The older terms stay in memory, because the
  // compiler would hold them in registers, and run out.
  template <class Meanwhile>
  INLINE void extend(size_t count, Meanwhile meanwhile) {
    F64 newest[VECTORS];
    UNROLLED for (int v = 0; v < VECTORS; v++) newest[v] = y[2][v];
    _Pragma("GCC unroll 1") for (size_t t = 0; t < count; t++) {
      UNROLLED for (int v = 0; v < VECTORS; v++) {
        y[t + 3][v] = newest[v] = reduceY(a21 * newest[v] + opaque(a23 * y[t][v]));
      }
      reload(this);
      meanwhile(t);
      reload(this);
      UNROLLED for (int v = 0; v < VECTORS; v++) { x[t + 3][v] = reduceX(a12 * x[t + 1][v] + opaque(a13 * x[t][v])); }
      reload(this);
    }
    memcpy(x, x + count, 3 * sizeof *x);
    memcpy(y, y + count, 3 * sizeof *y);
  }
};

}  // namespace
