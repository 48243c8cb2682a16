// The split-radix Fourier transform of real data, by decimation in time (Sorensen, Jones, Heideman and Burrus,
// "Real-valued fast Fourier transform algorithms", 1987), with one sequence in each lane. TestU01's p-values depend on
// how each operation rounds, so every value here, the sines included, comes from the same operations as there.
#pragma once

#include <math.h>

#include "lanes.h"
#include "memory.h"

namespace {

class Spectrum {
 public:
  // For sequences of 2^k values, with k from 4.
  explicit Spectrum(int k) : size(1L << k), values(size), turns(size / 2), reversed(size) {
    for (long i = 1; i < size; i++) reversed[i] = reversed[i / 2] / 2 + i % 2 * size / 2;
    for (long length = 16; length <= size; length *= 2) {
      const double angle = 2 * M_PI / length, c = cos(angle), s = sin(angle);
      const Turn once = {c, s}, thrice = {4 * c * c * c - 3 * c, 3 * s - 4 * s * s * s};
      Turn *turn = turns + length / 4;
      turn[2] = once, turn[3] = thrice;
      for (long j = 2; j < length / 8; j++) {
        turn[2 * j] = turn[2 * j - 2].then(once);
        turn[2 * j + 1] = turn[2 * j - 1].then(thrice);
      }
    }
  }

  void set(long i, F64 value) { values[reversed[i]] = value; }

  // Replaces the values by the real parts of their coefficients, and then by the imaginary parts in reverse order.
  void transform() { transform(values, size); }

  // The squared modulus of a coefficient, for frequencies from 1 to below half the size.
  F64 power(long frequency) const {
    const F64 real = values[frequency], imaginary = values[size - frequency];
    return real * real + imaginary * imaginary;
  }

  const long size;

 private:
  struct Turn {
    double cosine, sine;

    Turn then(Turn by) const { return {cosine * by.cosine - sine * by.sine, cosine * by.sine + sine * by.cosine}; }
  };

  // In bit-reversed order, the values at even places come first, then those at 4j + 1, and then those at 4j + 3.
  void transform(F64 *x, long length) const {
    if (length == 16) return transformSmall<16>(x);
    if (length == 8) return transformSmall<8>(x);
    transform(x, length / 2);
    transform(x + length / 2, length / 4);
    transform(x + length / 2 + length / 4, length / 4);
    combine(x, length);
  }

  template <int Length>
  INLINE void transformSmall(F64 *x) const {
    if constexpr (Length == 2) {
      const F64 difference = x[0] - x[1];
      x[0] += x[1];
      x[1] = difference;
    } else if constexpr (Length > 2) {
      transformSmall<Length / 2>(x);
      transformSmall<Length / 4>(x + Length / 2);
      transformSmall<Length / 4>(x + Length / 2 + Length / 4);
      combine(x, Length);
    }
  }

  // Joins the transforms of a half and of two quarters.
  INLINE void combine(F64 *a, long length) const {
    const long quarter = length / 4, eighth = length / 8;
    F64 *b = a + quarter, *c = b + quarter, *d = c + quarter;
    const F64 both = d[0] + c[0];
    d[0] -= c[0];
    c[0] = a[0] - both;
    a[0] += both;
    if (eighth == 0) return;

    // This is 1 / sqrt(2) as computed in doubles, which is not the nearest double.
    constexpr double DIAGONAL = 0.7071067811865475;
    const F64 sum = (c[eighth] + d[eighth]) * DIAGONAL, difference = (c[eighth] - d[eighth]) * DIAGONAL;
    d[eighth] = b[eighth] - sum;
    c[eighth] = -b[eighth] - sum;
    b[eighth] = a[eighth] - difference;
    a[eighth] += difference;

    for (long j = 1, mirror = quarter - 1; j < eighth; j++, mirror--) {
      const Turn once = turns[quarter + 2 * j], thrice = turns[quarter + 2 * j + 1];
      const F64 re1 = c[j] * once.cosine + c[mirror] * once.sine, im1 = c[mirror] * once.cosine - c[j] * once.sine;
      const F64 re3 = d[j] * thrice.cosine + d[mirror] * thrice.sine,
                im3 = d[mirror] * thrice.cosine - d[j] * thrice.sine;
      const F64 reSum = re1 + re3, imSum = im1 + im3, reDifference = re1 - re3, imDifference = im1 - im3;
      const F64 lowRe = a[j], lowIm = b[mirror], highRe = a[mirror], highIm = b[j];
      a[j] = lowRe + reSum, b[mirror] = lowRe - reSum;
      d[mirror] = lowIm + imSum, c[j] = imSum - lowIm;
      b[j] = highRe + imDifference, a[mirror] = highRe - imDifference;
      d[j] = highIm - reDifference, c[mirror] = -highIm - reDifference;
    }
  }

  const Buffer<F64> values;
  const Buffer<Turn> turns;
  const Buffer<uint32_t> reversed;
};

}  // namespace
