// The toral generators' states, in exact scalar arithmetic; src/generators/engines/toral.ts is the reference.
#pragma once

#include "../../vector/vector.h"

namespace {

enum class Digit { Floor, Top, TopOrZero };

// Orbits of x(j) = k·x(j−1) − q·x(j−2) modulo p = 2^n − c, of which each gives a digit of v bits.
template <int n, uint32_t c, uint32_t k, uint32_t q, int v, Digit rule>
struct ToralState {
  static constexpr int N = n, V = v, ORBITS = V == 1 ? 32 : V == 3 ? 12 : 8;
  static constexpr uint32_t C = c, K = k, Q = q;
  static constexpr Digit RULE = rule;
  static constexpr uint64_t P = (uint64_t{1} << N) - C, MASK = (uint64_t{1} << N) - 1;
  static constexpr size_t STATE_WORDS = 4 * ORBITS, JUMP_WORDS = 4, LEAST_SHARE = 1 << 15;

  static constexpr int position(int orbit) {
    if (V == 1) return orbit;
    return orbit % 4 * 8 + (V == 3 ? 6 - orbit / 4 * 3 : orbit / 4 * 4);
  }

  // The bits of a digit that starts at bit `at`: it loses those that would leave its byte.
  static constexpr uint32_t field(int at) { return ((1u << V) - 1) << at & 0xffu << at / 8 * 8; }

  // a·x + b·y modulo p.
  static INLINE uint64_t combine(uint64_t a, uint64_t x, uint64_t b, uint64_t y) {
    const uint128 sum = N > 32 ? uint128{a} * x + uint128{b} * y : a * x + b * y;
    const uint64_t once = uint64_t(sum & MASK) + C * uint64_t(sum >> N);
    const uint64_t twice = (once & MASK) + C * (once >> N);
    return twice >= P ? twice - P : twice;
  }

  static INLINE uint64_t following(const uint32_t *orbit) {
    return combine(K, load<uint64_t>(orbit + 2), Q, P - load<uint64_t>(orbit));
  }

  static void advance(uint32_t *state, const uint32_t *jump) {
    const uint64_t alpha = load<uint64_t>(jump), beta = load<uint64_t>(jump + 2);
    for (uint32_t *orbit = state; orbit < state + STATE_WORDS; orbit += 4) {
      const uint64_t x0 = load<uint64_t>(orbit), x1 = load<uint64_t>(orbit + 2), x2 = following(orbit);
      store(orbit, combine(alpha, x0, beta, x1));
      store(orbit + 2, combine(alpha, x1, beta, x2));
    }
  }

  static uint32_t peek(const uint32_t *state) {
    uint32_t word = 0;
    UNROLLED for (int orbit = 0; orbit < ORBITS; orbit++, state += 4) {
      const uint64_t x = following(state);
      const uint64_t value = RULE == Digit::Floor ? (x << V) / P : x >> (N - 1) | (RULE == Digit::TopOrZero && x == 0);
      word |= uint32_t(value) << position(orbit) & field(position(orbit));
    }
    return word;
  }
};

// The state at the start of one section of a block.
template <class T>
struct SectionState {
  uint32_t words[T::STATE_WORDS];

  SectionState(const uint32_t *state, const uint32_t *table, int section) {
    memcpy(words, state, sizeof words);
    if (section > 0) T::advance(words, table + section * T::JUMP_WORDS);
  }

  // An orbit's older term, 0, or its newer one, 1.
  INLINE uint64_t term(int orbit, int which) const { return load<uint64_t>(words + 4 * orbit + 2 * which); }
};

}  // namespace
