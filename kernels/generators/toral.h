// The toral generators: turning the digits of their orbits into words. Digits of one bit are in toral-bits.h.
#pragma once

#include "engines/sections.h"
#include "engines/toral-bits.h"
#include "engines/toral-long.h"

namespace {

// For longer digits, each lane is a section, and each orbit has a vector.
template <class T>
class DigitOrbits : public T {
  typedef typename Orbit<T>::Lanes Lanes;
  // The orbits that are stepped side by side: as many as fit the registers, or all if hardly any do.
  static constexpr int ORBITS = T::ORBITS, TOGETHER = T::N > 32 ? ORBITS : 4;
  typedef Lanes Some[TOGETHER];

  // Turns each d·c into d, for all orbits at once.
  static INLINE U32 trueDigits(U32 word) {
    if constexpr (T::C % (1 << T::V) == 1) {
      return word;
    } else {
      static_assert(T::C == 3, "11 is the inverse of 3 modulo 16");
      // One digit of each byte at a time, so that no product carries into the next digit.
      U32 digits = {};
      UNROLLED for (int orbit = 0; orbit < ORBITS; orbit += 4) {
        const int at = T::position(orbit);
        const uint32_t low = (T::field(at) >> at) * 0x01010101;
        digits |= (times<11 % (1 << T::V)>(word >> at & low) & low) << at;
      }
      return digits;
    }
  }

  // Steps the orbits from `first` on, and adds their digits to the word.
  static INLINE void stepSome(Some &older, const Some &newer, int first, U32 &word) {
    U32 digits = first == 0 ? U32{} : word;
    UNROLLED for (int i = 0; i < TOGETHER; i++) {
      const int at = T::position(first + i);
      older[i] = Orbit<T>::next(older[i], newer[i]);
      digits |= Orbit<T>::digits(older[i]) << at & T::field(at);
    }
    word = first + TOGETHER == ORBITS ? trueDigits(digits) : digits;
  }

  Lanes older[ORBITS] = {}, newer[ORBITS] = {};

 public:
  static constexpr int GROUPS = 1;
  static constexpr size_t ROUND = 128;

  DigitOrbits(const uint32_t *state, const uint32_t *table) {
    for (int lane = 0; lane < LANES; lane++) {
      const SectionState<T> section(state, table, lane);
      for (int orbit = 0; orbit < ORBITS; orbit++) {
        Orbit<T>::place(older[orbit], lane, section.term(orbit, 0));
        Orbit<T>::place(newer[orbit], lane, section.term(orbit, 1));
      }
    }
  }

  INLINE void step(Rows<ROUND> (&rows)[GROUPS], size_t count) {
    UNROLLED for (int first = 0; first < ORBITS; first += TOGETHER) {
      Some a, b;
      memcpy(a, older + first, sizeof a);
      memcpy(b, newer + first, sizeof b);
      _Pragma("GCC unroll 1") for (size_t t = 0; t < count; t += 2) {
        stepSome(a, b, first, rows[0][t]);
        stepSome(b, a, first, rows[0][t + 1]);
      }
      memcpy(older + first, a, sizeof a);
      memcpy(newer + first, b, sizeof b);
    }
  }

  static void finish(uint32_t *state, const uint32_t *jump) { T::advance(state, jump); }
};

template <int N, uint32_t C, uint32_t K, uint32_t Q, int V, Digit Rule>
constexpr Kernel toralKernel(const char *name) {
  typedef ToralState<N, C, K, Q, V, Rule> T;
#if defined(HAS_WIDE_SHUFFLES)
  if constexpr (K == 4 && Q == 2) return splitKernel<T>(name, TabledOrbits<T>::SECTIONS, fillBits<T, TabledOrbits<T>>);
  if constexpr (N > 32 && V == 4) return sectionKernel<LongOrbits<T>>(name);
#endif
  if constexpr (V == 1) {
    typedef std::conditional_t<Rule == Digit::TopOrZero, PairedOrbits<T>, PlainOrbits<T>> Orbits;
    return splitKernel<T>(name, Orbits::SECTIONS, fillBits<T, Orbits>);
  } else {
    return sectionKernel<DigitOrbits<T>>(name);
  }
}

}  // namespace
