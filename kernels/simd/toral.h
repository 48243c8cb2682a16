// The toral generators; src/generators/toral-engine.ts is the reference.
//
// A lane holds y ≡ scale·x + offset modulo p = 2^n − c, with 2^n-wraps folded back but not fully reduced:
// c ≤ y < 2^n + a little. Scale and offset are chosen so that the digit is cheap to read from y.
//   Top-bit digits: bit n−1 of such a y is 1 on exactly the residues 2^(n−1) … 2^n − 1, whichever of its two forms y
//     has. With offset 0 that is gm31's digit. With offset 2^(n−1) it is the complement of the other generators'.
//   Floor digits: 2^v·x = d·p + z gives d·c ≡ z mod 2^v. With scale 2^v, the low bits of the reduced y are d·c.
#pragma once

#include "sections.h"

namespace {

enum class Digit { Floor, Top, TopOrZero };

template <bool Wide>
struct OrbitLanes {
  typedef uint32_t Scalar;
  typedef U32 Vector;
};

template <>
struct OrbitLanes<true> {
  typedef uint64_t Scalar;
  typedef U64 Vector;
};

template <int N, uint32_t C, uint32_t K, uint32_t Q, int V, Digit Rule>
class Toral {
  static constexpr bool WIDE = N > 32;
  typedef typename OrbitLanes<WIDE>::Scalar Scalar;
  typedef typename OrbitLanes<WIDE>::Vector Vector;

  static constexpr int PARTS = WIDE ? 2 : 1;
  static constexpr int ORBITS = V == 1 ? 32 : V == 3 ? 12 : 8;
  // Orbits stepped side by side: four vectors' worth.
  static constexpr int TOGETHER = 4 / PARTS;
  static constexpr uint64_t P = (uint64_t{1} << N) - C;
  static constexpr uint64_t MASK = (uint64_t{1} << N) - 1;
  static constexpr uint64_t SCALE = Rule == Digit::Floor ? 1 << V : 1;
  static constexpr uint64_t OFFSET = Rule == Digit::Top ? uint64_t{1} << (N - 1) : 0;

  // Where a step's sum does not fit a lane, its wraps are counted from the values' bits above SPLIT.
  static constexpr int SPLIT = WIDE ? 32 : 16;
  // y stays below this: a fold adds c for each wrap, and may leave what the bits below SPLIT contribute.
  static constexpr uint128 BOUND = MASK + (K + Q + 4) * (C + (N > SPLIT + 8 ? uint64_t{1} << SPLIT : 0));
  // The least constant that keeps the offset and holds k·newer − q·older + BIAS above 2^n, so that y ≥ c.
  static constexpr uint128 LEAST = Q * BOUND + MASK + 1;
  static constexpr uint128 BIAS = LEAST + (uint128{OFFSET} * (P + 1 + Q - K) + P - LEAST % P) % P;
  static constexpr bool FITS = (BIAS + K * BOUND) >> (8 * sizeof(Scalar)) == 0;
  static_assert(FITS || N > SPLIT + 8, "BOUND allows for the split");
  static_assert((BIAS + K * BOUND) >> N <= K + Q + 3 && BOUND < MASK + MASK / 4, "BOUND holds");

  static constexpr int position(int orbit) {
    if (V == 1) return orbit;
    return orbit % 4 * 8 + (V == 3 ? 6 - orbit / 4 * 3 : orbit / 4 * 4);
  }

  // The bits of a digit that starts at bit `at`: it loses those that would leave its byte.
  static constexpr uint32_t field(int at) { return ((1u << V) - 1) << at & 0xffu << at / 8 * 8; }

  static INLINE uint64_t reduce(uint128 value) {
    const uint64_t once = uint64_t(value & MASK) + C * uint64_t(value >> N);
    const uint64_t twice = (once & MASK) + C * (once >> N);
    return twice >= P ? twice - P : twice;
  }

  static INLINE uint64_t combine(uint64_t a, uint64_t x, uint64_t b, uint64_t y, uint64_t constant = 0) {
    if (WIDE) return reduce(uint128{a} * x + uint128{b} * y + constant);
    return reduce(a * x + b * y + constant);
  }

  static INLINE Vector next(Vector older, Vector newer) {
    if constexpr (FITS) {
      constexpr uint32_t common = (K | Q) & -(K | Q);
      const Vector sum = times<common>(times<K / common>(newer) - times<Q / common>(older)) + Scalar(BIAS);
      if constexpr (C == 1) {
        return (sum & Scalar(MASK)) + (sum >> N);
      } else if constexpr (WIDE) {
        return (sum & MASK) + multiplyLow(sum >> N, C);
      } else {
        return sum - times<P>(sum >> N);
      }
    } else {
      // Taking q off makes up for older's dropped bits, so the wraps are never overestimated.
      constexpr Scalar highBias = Scalar(BIAS >> SPLIT) - Q;
      if constexpr (WIDE) {
        static_assert(C == 1, "the wraps are added back as they are");
        constexpr Scalar lowBias = Scalar(BIAS - (uint128{highBias} << SPLIT));
        const Vector high = multiplyLow(newer >> SPLIT, K) - multiplyLow(older >> SPLIT, Q) + highBias;
        const Vector low = multiplyLow(newer, K) - multiplyLow(older, Q) + lowBias;
        return ((high << SPLIT) & MASK) + low + (high >> (N - SPLIT));
      } else {
        const Vector high = times<K>(newer >> SPLIT) - times<Q>(older >> SPLIT) + highBias;
        return times<K>(newer) - times<Q>(older) + Scalar(BIAS) - times<P>(high >> (N - SPLIT));
      }
    }
  }

  // The digit (or d·c, or the complement) of each lane at bit `at` of a word, and nothing else.
  static INLINE U32 digit(const Vector (&y)[PARTS], int at) {
    constexpr int from = Rule == Digit::Floor ? 0 : (N - 1) % 32;
    U32 bits;
    if constexpr (Rule == Digit::Floor && WIDE) {
      bits = narrow<0>(reduceOnce(y[0], P), reduceOnce(y[1], P));
    } else if constexpr (Rule == Digit::Floor) {
      bits = reduceOnce(y[0], P);
    } else if constexpr (WIDE) {
      bits = narrow<1>(y[0], y[1]);
    } else {
      bits = y[0];
    }
    return (at >= from ? bits << (at - from) : bits >> (from - at)) & field(at);
  }

  // Turns what `digit` gave into the true digits, for all orbits at once.
  static INLINE U32 finish(U32 word) {
    if constexpr (Rule == Digit::Top) {
      return ~word;
    } else if constexpr (C % (1 << V) == 1) {
      return word;
    } else {
      static_assert(C == 3, "11 is the inverse of 3 modulo 16");
      // One digit of each byte at a time, so that no product carries into the next digit.
      U32 digits = {};
      UNROLLED for (int orbit = 0; orbit < ORBITS; orbit += 4) {
        const int at = position(orbit);
        const uint32_t low = (field(at) >> at) * 0x01010101;
        digits |= (times<11 % (1 << V)>(word >> at & low) & low) << at;
      }
      return digits;
    }
  }

  Vector older[ORBITS][PARTS], newer[ORBITS][PARTS];

 public:
  static constexpr int GROUPS = 1;
  static constexpr size_t STATE_WORDS = 4 * ORBITS, JUMP_WORDS = 4, LEAST_SHARE = 1 << 15;

  static void advance(uint32_t *state, const uint32_t *jump) {
    const uint64_t alpha = load<uint64_t>(jump), beta = load<uint64_t>(jump + 2);
    for (uint32_t *orbit = state; orbit < state + STATE_WORDS; orbit += 4) {
      const uint64_t x0 = load<uint64_t>(orbit), x1 = load<uint64_t>(orbit + 2), x2 = combine(K, x1, Q, P - x0);
      store(orbit, combine(alpha, x0, beta, x1));
      store(orbit + 2, combine(alpha, x1, beta, x2));
    }
  }

  static uint32_t peek(const uint32_t *state) {
    uint32_t word = 0;
    UNROLLED for (int orbit = 0; orbit < ORBITS; orbit++, state += 4) {
      const uint64_t x = combine(K, load<uint64_t>(state + 2), Q, P - load<uint64_t>(state));
      const uint64_t value = Rule == Digit::Floor ? (x << V) / P : x >> (N - 1) | (Rule == Digit::TopOrZero && x == 0);
      word |= uint32_t(value) << position(orbit) & field(position(orbit));
    }
    return word;
  }

  Toral(const uint32_t *state, const uint32_t *table) {
    for (int orbit = 0; orbit < ORBITS; orbit++) {
      const uint64_t x0 = combine(SCALE, load<uint64_t>(state + 4 * orbit), 0, 0);
      const uint64_t x1 = combine(SCALE, load<uint64_t>(state + 4 * orbit + 2), 0, 0);
      const uint64_t x2 = combine(K, x1, Q, P - x0);
      Scalar starts[2][LANES];
      for (int i = 0; i < LANES; i++) {
        const uint32_t *jump = table + JUMP_WORDS * (WIDE ? narrowLane(i / (LANES / 2), i % (LANES / 2)) : i);
        const uint64_t alpha = load<uint64_t>(jump), beta = load<uint64_t>(jump + 2);
        starts[0][i] = Scalar(combine(alpha, x0, beta, x1, OFFSET));
        starts[1][i] = Scalar(combine(alpha, x1, beta, x2, OFFSET));
      }
      memcpy(older[orbit], starts[0], sizeof starts[0]);
      memcpy(newer[orbit], starts[1], sizeof starts[1]);
    }
  }

  INLINE void step(U32 (&tile)[1][TILE]) {
    UNROLLED for (int first = 0; first < ORBITS; first += TOGETHER) {
      Vector a[TOGETHER][PARTS], b[TOGETHER][PARTS];
      memcpy(a, older[first], sizeof a);
      memcpy(b, newer[first], sizeof b);
      // The two halves of a turn exchange the roles of a and b, which saves moving them.
      const auto half = [&](Vector(&from)[TOGETHER][PARTS], Vector(&with)[TOGETHER][PARTS],
                            U32 &word) __attribute__((always_inline)) {
        U32 digits = first == 0 ? U32{} : word;
        UNROLLED for (int i = 0; i < TOGETHER; i++) {
          UNROLLED for (int part = 0; part < PARTS; part++) from[i][part] = next(from[i][part], with[i][part]);
          digits |= digit(from[i], position(first + i));
        }
        word = first + TOGETHER == ORBITS ? finish(digits) : digits;
      };
      _Pragma("GCC unroll 1") for (int t = 0; t < TILE; t += 2) {
        half(a, b, tile[0][t]);
        half(b, a, tile[0][t + 1]);
      }
      memcpy(older[first], a, sizeof a);
      memcpy(newer[first], b, sizeof b);
    }
  }
};

}  // namespace
