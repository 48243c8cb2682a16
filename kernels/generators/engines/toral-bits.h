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

 public:
  static constexpr int SECTIONS = 4;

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
      // Wraps in units of 2^−9, of which each term loses under 1.25. So with 2 taken off they are never overestimated.
      const U32 both =
          (U32)(upperProduct<T::K << 10>(newer.uppers[p]) - opaque(upperProduct<T::Q << 10>(older.uppers[p]) + 2));
      const U32 wraps[2] = {shiftSigned(both << 16, 25), shiftSigned(both, 25)};
      UNROLLED for (int i = 0; i < 2; i++) {
        older.y[p][i] = opaque(times<T::K>(newer.y[p][i]) - times<T::Q>(older.y[p][i])) - times<T::P>(wraps[i]);
      }
    }
    return gatherBits<14>(newer.uppers);
  }
};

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
