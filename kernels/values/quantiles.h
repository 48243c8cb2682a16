// Normal and exponential values; src/statistics/quantiles.ts is the reference, and credits the constants.
#pragma once

#include "floats.h"
#include "logarithm.h"

namespace {

// A numerator and a denominator, highest power first.
typedef double Rational[2][8];
constexpr Rational CENTRE = {{2509.0809287301227, 33430.57558358813, 67265.7709270087, 45921.95393154987,
                              13731.69376550946, 1971.5909503065513, 133.14166789178438, 3.3871328727963665},
                             {5226.495278852854, 28729.085735721943, 39307.89580009271, 21213.794301586597,
                              5394.196021424751, 687.1870074920579, 42.31333070160091, 1}};
constexpr Rational TAIL = {{0.0007745450142783414, 0.022723844989269184, 0.2417807251774506, 1.2704582524523684,
                            3.6478483247632045, 5.769497221460691, 4.630337846156546, 1.4234371107496835},
                           {1.0507500716444169e-9, 0.0005475938084995345, 0.015198666563616457, 0.14810397642748008,
                            0.6897673349851, 1.6763848301838038, 2.053191626637759, 1}};
constexpr Rational FAR_TAIL = {
    {2.0103343992922881e-7, 2.7115555687434876e-5, 0.0012426609473880784, 0.026532189526576124, 0.29656057182850487,
     1.7848265399172913, 5.463784911164114, 6.657904643501103},
    {2.0442631033899397e-15, 1.421511758316446e-7, 1.8463183175100548e-5, 0.0007868691311456133, 0.014875361290850615,
     0.1369298809227358, 0.599832206555888, 1}};

// Replaces each x by the function's value there. Horner's rule is one long chain, so several run side by side.
template <int Count>
INLINE void evaluate(const Rational &function, F64 (&x)[Count]) {
  F64 sums[2][Count];
  UNROLLED for (int power = 1; power < 8; power++) {
    UNROLLED for (int part = 0; part < 2; part++) {
      const double *const c = function[part];
      UNROLLED for (int v = 0; v < Count; v++) {
        sums[part][v] = (power == 1 ? product(x[v], c[0]) : product(x[v], sums[part][v])) + c[power];
      }
    }
  }
  UNROLLED for (int v = 0; v < Count; v++) x[v] = sums[0][v] / sums[1][v];
}

// Every value of a batch first gets the centre's formula. The 15% that lie in the tails are packed meanwhile, get
// the tails' formula together, and then go back to their places.
template <bool Scaled>
class Normals {
  static constexpr int TOGETHER = LANES == 16 ? 4 : 3;
  static constexpr size_t TURN = TOGETHER * DOUBLES, BATCH = 768;

  const double mean, deviation;
  // The centred cells of the tails, and later their values.
  alignas(64) double tails[BATCH + TURN];
  alignas(64) double depths[BATCH + TURN];
  uint8_t inTail[BATCH / DOUBLES];

  static INLINE F64 scale(F64 values, double mean, double deviation) {
    return Scaled ? mean + product(values, deviation) : values;
  }

  // Gives how many lie in the tails.
  INLINE size_t makeCentres(const uint32_t *words, size_t count, double *out) {
    const double shift = mean, factor = deviation;
    size_t found = 0;
    for (size_t i = 0; i < count; i += TURN) {
      F64 centred[TOGETHER], x[TOGETHER];
      UNROLLED for (int v = 0; v < TOGETHER; v++) {
        centred[v] = centredCells(words + 2 * (i + v * DOUBLES));
        x[v] = 0.180625 - product(centred[v], centred[v]);
        const LaneSet lanes = lanesAbove(magnitude(centred[v]), 0.425);
        inTail[i / DOUBLES + v] = lanes;
        storePacked(tails + found, lanes, centred[v]);
        found += laneCount(lanes);
      }
      evaluate(CENTRE, x);
      UNROLLED for (int v = 0; v < TOGETHER; v++) store(out + i + v * DOUBLES, scale(centred[v] * x[v], shift, factor));
    }
    return found;
  }

  // Each step has a loop of its own, because the processor overlaps the turns of a loop only if they are short.
  INLINE void makeTails(size_t count) {
    UNROLLED for (int v = 0; v < TOGETHER; v++) store(tails + count + v * DOUBLES, F64{} + 0.45);
    const size_t padded = (count + TURN - 1) / TURN * TURN;
    for (size_t i = 0; i < padded; i += DOUBLES) store(depths + i, logarithm(0.5 - magnitude(load<F64>(tails + i))));
    for (size_t i = 0; i < padded; i += DOUBLES) store(depths + i, squareRoot(-load<F64>(depths + i)));
    for (size_t i = 0; i < padded; i += TURN) {
      F64 x[TOGETHER];
      UNROLLED for (int v = 0; v < TOGETHER; v++) x[v] = load<F64>(depths + i + v * DOUBLES) - 1.6;
      evaluate(TAIL, x);
      UNROLLED for (int v = 0; v < TOGETHER; v++) {
        double *const at = tails + i + v * DOUBLES;
        const F64 depth = load<F64>(depths + i + v * DOUBLES);
        if (__builtin_expect(lanesAbove(depth, 5), 0)) x[v] = depth > 5 ? farTail(depth) : x[v];
        store(at, scale((F64)((U64)x[v] | (load<U64>(at) & SIGN_BIT)), mean, deviation));
      }
    }
  }

  static __attribute__((noinline)) F64 farTail(F64 depth) {
    F64 x[] = {depth - 5};
    evaluate(FAR_TAIL, x);
    return x[0];
  }

  // The count is whole turns, and at most BATCH.
  __attribute__((noinline)) void makeBatch(const uint32_t *words, size_t count, double *out) {
    makeTails(makeCentres(words, count, out));
    const double *next = tails;
    _Pragma("GCC unroll 4") for (size_t v = 0; v < count / DOUBLES; v++) {
      const LaneSet lanes = inTail[v];
      unpackInto(out + v * DOUBLES, lanes, next);
      next += laneCount(lanes);
    }
  }

 public:
  Normals(double mean, double deviation) : mean(mean), deviation(deviation) {}

  void make(const uint32_t *words, size_t count, double *out) {
    const size_t whole = count / TURN * TURN;
    for (size_t i = 0; i < whole; i += BATCH) makeBatch(words + 2 * i, whole - i < BATCH ? whole - i : BATCH, out + i);
    if (whole == count) return;
    uint32_t padded[2 * TURN];
    double values[TURN];
    // The padding lies in the centre, where it costs least.
    memset(padded, 0x80, sizeof padded);
    memcpy(padded, words + 2 * whole, 8 * (count - whole));
    makeBatch(padded, TURN, values);
    memcpy(out + whole, values, 8 * (count - whole));
  }
};

void makeNormal(double mean, double deviation, const uint32_t *words, size_t count, double *out) {
  if (mean == 0 && deviation == 1) return Normals<false>(mean, deviation).make(words, count, out);
  Normals<true>(mean, deviation).make(words, count, out);
}

// Half of the values take each formula, so both are worked out for all. With c the centred cell, ½ − |c| is exactly
// the distance to the nearer end, which is what each formula takes.
INLINE F64 standardExponentials(const uint32_t *words) {
  const F64 centred = centredCells(words), distance = 0.5 - magnitude(centred);
  const F64 lower = logarithmOfOnePlus(-distance), upper = logarithm(distance);
  return -(centred < 0 ? lower : upper);
}

void makeExponential(double rate, const uint32_t *words, size_t count, double *out) {
  mapWords<2>(words, count, out, [=](const uint32_t *at) {
    const F64 values = standardExponentials(at);
    return rate == 1 ? values : values / rate;
  });
}

}  // namespace
