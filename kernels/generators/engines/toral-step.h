// One step of a toral orbit in each lane.
//
// A lane holds y ≡ scale·x + offset modulo p, not fully reduced, in a form from which the digit is cheap to read.
//   Top-bit digits: bit n−1 of y, wherever y and y ± p agree in it. Each form keeps y in a range where they do.
//   Floor digits: 2^v·x = d·p + z gives d·c ≡ z mod 2^v. With scale 2^v, the low bits of the reduced y are d·c.
//
// A form gives: Lanes, and place(lanes, lane, x), which sets one of them; next(older, newer); and digits(lanes), with
// the digit, or d·c, at bit DIGIT_AT. If COMPLEMENTED, it is the digit's complement.
#pragma once

#include <type_traits>

#include "../../vector/arithmetic.h"
#include "toral-state.h"

namespace {

// For top-bit digits, where a step's sum fits a lane: c ≤ y < 2^n + a little. Bit n−1 is then 1 on exactly the residues
// 2^(n−1) … 2^n − 1. With offset 2^(n−1), that is the digit's complement.
template <class T>
class FoldedOrbit {
  static constexpr int N = T::N;
  static constexpr uint32_t K = T::K, Q = T::Q, P = T::P;
  static constexpr uint64_t OFFSET = 1u << (N - 1);
  // A step adds c for each time that its sum wraps past 2^n.
  static constexpr uint64_t BOUND = T::MASK + (K + Q + 4) * T::C;
  // The least constant that keeps the offset and holds k·newer − q·older + BIAS above 2^n, so that y ≥ c.
  static constexpr uint64_t LEAST = Q * BOUND + T::MASK + 1;
  static constexpr uint64_t BIAS = LEAST + (OFFSET * (P + 1 + Q - K) % P + P - LEAST % P) % P;
  static_assert(T::RULE == Digit::Top && (BIAS + K * BOUND) >> 32 == 0, "the form suits the generator");
  static_assert((BIAS + K * BOUND) >> N <= K + Q + 4, "BOUND holds");

 public:
  typedef U32 Lanes;
  static constexpr int DIGIT_AT = N - 1;
  static constexpr bool COMPLEMENTED = true;

  // Here y may be below c, because no digit is read from it.
  static INLINE void place(Lanes &y, int lane, uint64_t x) { y[lane] = T::combine(1, x, 1, OFFSET); }

  static INLINE Lanes next(Lanes older, Lanes newer) {
    // Where every term is even, doubling the sum saves a shift.
    constexpr uint32_t COMMON = (K | Q | BIAS) % 2 == 0 ? 2 : 1;
    const U32 sum =
        times<COMMON>(times<K / COMMON>(newer) + opaque(uint32_t(BIAS / COMMON) - times<Q / COMMON>(older)));
    return T::C == 1 ? (sum & P) + (sum >> N) : sum - times<P>(sum >> N);
  }

  static INLINE U32 digits(Lanes y) { return y; }
};

// For floor digits and p below 2^32: y has a sign, and |y| < p/2 + a little.
template <class T>
struct CentredOrbit {
  typedef U32 Lanes;
  static constexpr int DIGIT_AT = 0;
  static constexpr bool COMPLEMENTED = false;

  static INLINE void place(Lanes &y, int lane, uint64_t x) {
    const uint64_t scaled = T::combine(1 << T::V, x, 0, 0);
    y[lane] = scaled > T::P / 2 ? scaled - T::P : scaled;
  }

  static INLINE Lanes next(Lanes older, Lanes newer) {
    static_assert(T::N == 29 && T::K == 8 && T::Q == 48, "an eighth of the sum is below 2^31 in size");
    const U32 eighth = newer - times<T::Q / 8>(older);
    return (eighth << 3) - times<T::P>(shiftSigned(eighth + (1 << (T::N - 4)), T::N - 3));
  }

  static INLINE U32 digits(Lanes y) { return addIfNegative(y, T::P); }
};

// For larger p: three limbs, which leave room for a step's sums. The lower two are exact digits and the top one has the
// sign, with −p/3 < y < 5p/6. A negative y has bit n−1 set, as y + p has.
template <class T>
class WideOrbit {
  static constexpr int BITS = (T::N + 2) / 3, TOP_BITS = T::N - 2 * BITS;
  static constexpr uint32_t LIMB = (1 << BITS) - 1;
  static constexpr uint64_t SCALE = T::RULE == Digit::Floor ? 1 << T::V : 1;
  static_assert(T::K + T::Q < 1 << (30 - BITS), "a limb's sum fits its lane");
  static_assert(T::K + T::Q < (1 << TOP_BITS) / 16, "the carry into the top limb keeps y in its range");
  static_assert(T::RULE == Digit::Top || (T::RULE == Digit::Floor && T::C % (1 << T::V) == 1), "digits holds");

 public:
  struct Lanes {
    U32 limbs[3];
  };
  static constexpr int DIGIT_AT = T::RULE == Digit::Floor ? 0 : TOP_BITS - 1;
  static constexpr bool COMPLEMENTED = false;

  static INLINE void place(Lanes &y, int lane, uint64_t x) {
    const uint64_t scaled = T::combine(SCALE, x, 0, 0);
    UNROLLED for (int i = 0; i < 3; i++) y.limbs[i][lane] = scaled >> i * BITS & LIMB;
  }

  static INLINE Lanes next(const Lanes &older, const Lanes &newer) {
    U32 sums[3];
    UNROLLED for (int i = 0; i < 3; i++) sums[i] = times<T::K>(newer.limbs[i]) - times<T::Q>(older.limbs[i]);
    const U32 wraps = shiftSigned(sums[2] + (1 << TOP_BITS) / 4, TOP_BITS);
    const U32 low = sums[0] + times<T::C>(wraps), middle = sums[1] + shiftSigned(low, BITS);
    return {{low & LIMB, middle & LIMB, sums[2] - (wraps << TOP_BITS) + shiftSigned(middle, BITS)}};
  }

  // Adding p to a negative y takes 1 from its low bits.
  static INLINE U32 digits(const Lanes &y) {
    return T::RULE == Digit::Floor ? y.limbs[0] + shiftSigned(y.limbs[2], 31) : y.limbs[2];
  }
};

template <class T>
using Orbit = std::conditional_t<(T::N > 32), WideOrbit<T>,
                                 std::conditional_t<T::RULE == Digit::Floor, CentredOrbit<T>, FoldedOrbit<T>>>;

}  // namespace
