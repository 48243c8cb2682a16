// Logarithms, rounded as in src/statistics/logarithm.ts, which explains the method and credits the constants.
#pragma once

#include "../vector/doubles.h"

namespace {

constexpr double LN2_HIGH = 0.6931471803691238, LN2_LOW = 1.9082149292705877e-10;
constexpr double SERIES[] = {0.6666666666666735, 0.3999999999940942,  0.2857142874366239, 0.22222198432149784,
                             0.1818357216161805, 0.15313837699209373, 0.14798198605116586};

// x·(c[First] + x·(c[First + Step] + …)), to the end of the series.
template <int First, int Step>
INLINE F64 series(F64 x) {
  if constexpr (First + Step < 7) return product(x, SERIES[First] + series<First + Step, Step>(x));
  return product(x, SERIES[First]);
}

// log x, for positive x that is neither subnormal nor infinite.
INLINE F64 logarithm(F64 x) {
  // The sum carries into the exponent from about √2 up.
  const U64 exponent = ((U64)x + (uint64_t{0x95f64} << 32)) >> 52;
  const F64 k = (F64)(exponent | powerBits(52)) - (0x1p52 + 1023);
  const F64 f = (F64)((U64)x + powerBits(0) - (exponent << 52)) - 1;
  const F64 low = product(k, LN2_LOW), s = f / (2 + f), square = product(s, s), fourth = product(square, square);
  const F64 rest = product(square, SERIES[0] + series<2, 2>(fourth)) + series<1, 2>(fourth);
  // Negation commutes with rounding, so this one form gives both of the reference's.
  const auto far = (f >= 0x0.6147ap0) | (f < 0x1.6b852p-1 - 1);
  const F64 halfSquare = far ? product(0.5 * f, f) : F64{};
  F64 loss = halfSquare - (product(s, rest + (far ? halfSquare : -f)) + low);
  if (__builtin_expect(lanesBelow(magnitude(f), 0x1p-19), 0)) {
    const F64 near = product(product(f, f), 0.5 - product(f, 1.0 / 3)) - low;
    loss = ((f >= -0x1p-20) & (f < 0x1p-20)) ? near : loss;
  }
  return product(k, LN2_HIGH) - (loss - f);
}

// log(1 + x), for −½ ≤ x ≤ −2^−54.
INLINE F64 logarithmOfOnePlus(F64 x) {
  const auto doubled = x <= -0x1.2bec5p-2;
  const F64 sum = 1 + x, f = doubled ? (sum + sum) - 1 : x;
  const F64 low = doubled ? (x - (sum - 1)) / sum - LN2_LOW : F64{}, high = doubled ? F64{} - LN2_HIGH : F64{};
  const F64 halfSquare = product(0.5 * f, f), s = f / (2 + f);
  const F64 loss = halfSquare - (product(s, halfSquare + series<0, 1>(product(s, s))) + low);
  const F64 usual = high - (loss - f);
  if (__builtin_expect(!lanesBelow(magnitude(f), 0x1p-20), 1)) return usual;
  const F64 near = high - ((product(halfSquare, 1 - product(f, 2.0 / 3)) - low) - f);
  return x > -0x1p-29 ? x - halfSquare : (doubled & (f < 0x1p-20)) ? near : usual;
}

}  // namespace
