// The toral generators with digits of one bit: each lane is an orbit, and a word is one bit of each of 32 lanes.
//
// A type of Orbits holds one term of all 32, and gives:
//   SECTIONS, how many are stepped side by side to hide the latency of a step;
//   place(term), which sets every orbit's to term(orbit);
//   step(older, newer), which makes `older` the term after `newer`, and gives the word of `newer`. Those digits are
//   ready, so they fill the step's waits.
#pragma once

#include "../../vector/gather.h"
#include "../../vector/shuffles.h"
#include "toral-step.h"

namespace {

template <class T>
class PlainOrbits {
  static constexpr int VECTORS = 32 / LANES;
  typename Orbit<T>::Lanes y[VECTORS];

 public:
  static constexpr int SECTIONS = VECTORS > 2 ? 2 : 4;

  template <class Term>
  INLINE void place(Term term) {
    for (int i = 0; i < 32; i++) Orbit<T>::place(y[i / LANES], i % LANES, term(gatheredBit<U32>(i / LANES, i % LANES)));
  }

  static INLINE uint32_t step(PlainOrbits &older, const PlainOrbits &newer) {
    U32 digits[VECTORS];
    UNROLLED for (int v = 0; v < VECTORS; v++) older.y[v] = Orbit<T>::next(older.y[v], newer.y[v]);
    UNROLLED for (int v = 0; v < VECTORS; v++) digits[v] = Orbit<T>::digits(newer.y[v]);
    const uint32_t word = gatherBits<Orbit<T>::DIGIT_AT>(digits);
    return Orbit<T>::COMPLEMENTED ? ~word : word;
  }
};

// For gm31, whose sums overflow a lane. A lane holds y ≡ x with 1 ≤ y < 2^31·(1 + 2^−7), so bit 30 is the digit.
// Digits and wraps need only the upper halves, of which one vector holds those of a pair.
template <class T>
class PairedOrbits {
  static_assert(T::N == 31 && T::C == 1 && T::K <= 15 && T::Q <= 15, "the bounds hold");
  static constexpr int PAIRS = 16 / LANES;
  U32 y[PAIRS][2];
  U16 uppers[PAIRS];

  INLINE void takeUppers() { UNROLLED for (int p = 0; p < PAIRS; p++) uppers[p] = upperHalves(y[p][0], y[p][1]); }

  // The multiples of p to take from a pair's sums.
#if defined(HAS_WIDE_SHUFFLES)
  // As many wraps as keep the estimate from being negative.
  static constexpr uint32_t SPARE = T::Q + 1;

  struct Table {
    uint32_t multiples[32] = {};

    constexpr Table() {
      for (uint32_t i = 0; i < 32; i++) multiples[i] = uint32_t(T::P) * (i - SPARE);
    }
  };
  static constexpr Table TABLE{};

  static INLINE void findMultiples(U16 older, U16 newer, U32 (&multiples)[2]) {
    // The sum over q, in units of 2^16. Only cutting off the older term's lower half can raise it, by under 1.
    constexpr uint16_t BIAS = (SPARE << 15) / T::Q - 2;
    const U16 estimate = upperProduct<(T::K << 16) / T::Q>(newer) + opaque(BIAS - older);
    const U32 wraps = (U32)upperProduct<2 * T::Q>(estimate);
    multiples[1] = lookUp32(TABLE.multiples, wraps >> 16);
    multiples[0] = lookUp32(TABLE.multiples, wraps);
  }
#else
  static INLINE void findMultiples(U16 older, U16 newer, U32 (&multiples)[2]) {
    // Wraps in units of 2^−9, of which each term loses under 1.25. So with 2 taken off they are never overestimated.
    const U32 both = (U32)(upperProduct<T::K << 10>(newer) - opaque(upperProduct<T::Q << 10>(older) + 2));
    multiples[0] = times<T::P>(shiftSigned(both << 16, 25));
    multiples[1] = times<T::P>(shiftSigned(both, 25));
  }
#endif

 public:
  // With one pair to a section, the chain of a step is long beside its work.
  static constexpr int SECTIONS = PAIRS == 1 ? 8 : 4;

  // Here y may be 0, because no digit is read from it.
  template <class Term>
  INLINE void place(Term term) {
    for (int p = 0; p < PAIRS; p++) {
      for (int i = 0; i < 2 * LANES; i++) y[p][i % 2][i / 2] = term(gatheredBit<U16>(p, i));
    }
    takeUppers();
  }

  static INLINE uint32_t step(PairedOrbits &older, PairedOrbits &newer) {
    newer.takeUppers();
    UNROLLED for (int p = 0; p < PAIRS; p++) {
      U32 multiples[2];
      findMultiples(older.uppers[p], newer.uppers[p], multiples);
      UNROLLED for (int i = 0; i < 2; i++) {
        older.y[p][i] = opaque(times<T::K>(newer.y[p][i]) - times<T::Q>(older.y[p][i])) - multiples[i];
      }
    }
    return gatherBits<14>(newer.uppers);
  }
};

#if defined(HAS_WIDE_SHUFFLES)
// For gm29, whose few wraps are looked up in a table. A lane holds y ≡ x with c − 2^(n−1) ≤ y < p, so a negative y has
// bit n−1 set, as y + p has. A step's sum lies in one of 18 cells of width 2^(n−1), and each is moved into that range.
template <class T>
class TabledOrbits {
  static_assert(T::RULE == Digit::Top && T::N == 29 && T::K == 4 && T::Q == 2, "the cells are −8 … 9");
  U32 y[2];

  struct Table {
    uint32_t multiples[32] = {};

    // After w wraps a cell lies c·w higher. An upper cell would then reach p unless w < 0, so it takes one more.
    constexpr Table() {
      for (int cell = -16; cell < 16; cell++) multiples[cell & 31] = uint32_t(T::P) * ((cell + (cell > 0)) >> 1);
    }
  };
  static constexpr Table TABLE{};

 public:
  static constexpr int SECTIONS = 8;

  template <class Term>
  INLINE void place(Term term) {
    for (int i = 0; i < 32; i++) y[i % 2][i / 2] = term(i);
  }

  static INLINE uint32_t step(TabledOrbits &older, const TabledOrbits &newer) {
    UNROLLED for (int i = 0; i < 2; i++) {
      const U32 half = times<2>(newer.y[i]) - older.y[i];
      older.y[i] = times<2>(half) - lookUp32(TABLE.multiples, half >> (T::N - 2));
    }
    return gatherBits<T::N - 17>({upperHalves(newer.y[0], newer.y[1])});
  }
};
#endif

template <class T, class Orbits>
void fillBits(uint32_t *state, const uint32_t *table, size_t length, size_t blocks, uint32_t *out) {
  constexpr int SECTIONS = Orbits::SECTIONS;
  for (; blocks > 0; blocks--, out += SECTIONS * length) {
    Orbits starts[2][SECTIONS] = {}, a[SECTIONS], b[SECTIONS];
    for (int s = 0; s < SECTIONS; s++) {
      const SectionState<T> section(state, table, s);
      for (int which = 0; which < 2; which++)
        starts[which][s].place([&](int orbit) { return section.term(orbit, which); });
    }
    UNROLLED for (int s = 0; s < SECTIONS; s++) {
      a[s] = starts[1][s];
      b[s] = starts[0][s];
      Orbits::step(b[s], a[s]);
    }
    // The two halves of a turn exchange the roles of a and b, which saves moving them.
    _Pragma("GCC unroll 1") for (size_t n = 0; n < length; n += 2) {
      UNROLLED for (int s = 0; s < SECTIONS; s++) out[s * length + n] = Orbits::step(a[s], b[s]);
      UNROLLED for (int s = 0; s < SECTIONS; s++) out[s * length + n + 1] = Orbits::step(b[s], a[s]);
    }
    T::advance(state, table + SECTIONS * T::JUMP_WORDS);
  }
}

}  // namespace
