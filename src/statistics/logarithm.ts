// Logarithms with the same bits everywhere. ECMAScript leaves the last bit of Math.log to each engine, and released
// normal and exponential values are those of V8 on x86-64. So this has its method, roundings and constants, which are
// from Sun's fdlibm. kernels/values/logarithm.h does the same in vectors.
//
// With x = 2^k·(1 + f) and 1 + f within a factor √2 of 1, log x = k·log 2 + log(1 + f). With s = f / (2 + f), the last
// term is 2s + s·R(s²), where R is a minimax polynomial. It is summed as f less a small loss, to keep f exact.

/** The two add up to log 2. The first has 32 bits, so its product with any k is exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
const [R1, R2, R3, R4, R5, R6, R7] = [
  0.6666666666666735, 0.3999999999940942, 0.2857142874366239, 0.22222198432149784, 0.1818357216161805,
  0.15313837699209373, 0.14798198605116586,
];
/** For smaller f, three terms of Taylor's series are enough. */
const NEAR = 2 ** -20;
/** From these f outwards, f²/2 is taken out of the loss to keep its rounding small. */
const FAR_ABOVE = 0x6147a * 2 ** -20;
const FAR_BELOW = 0x16b852 * 2 ** -21 - 1;
/** From here down, 1 + x is doubled. */
const DOUBLED = -0x12bec5 * 2 ** -22;

const double = new Float64Array(1);
/** The second is the upper half of `double`, as prand runs only on little-endian processors. */
const halves = new Int32Array(double.buffer);

/** log x, for positive x that is neither subnormal nor infinite. */
export function log(x: number): number {
  double[0] = x;
  // The sum carries into the exponent from about √2 up.
  const k = ((halves[1] + 0x95f64) >> 20) - 1023;
  halves[1] -= k << 20;
  const f = double[0] - 1;
  const low = k * LN2_LOW;
  let loss: number;
  if (f >= -NEAR && f < NEAR) {
    loss = f * f * (0.5 - f * (1 / 3)) - low;
  } else {
    const s = f / (2 + f);
    const square = s * s;
    const fourth = square * square;
    const rest =
      square * (R1 + fourth * (R3 + fourth * (R5 + fourth * R7))) + fourth * (R2 + fourth * (R4 + fourth * R6));
    const halfSquare = 0.5 * f * f;
    loss = f >= FAR_ABOVE || f < FAR_BELOW ? halfSquare - (s * (halfSquare + rest) + low) : s * (f - rest) - low;
  }
  return k * LN2_HIGH - (loss - f);
}

/** log(1 + x), for −½ ≤ x ≤ −2^−54. */
export function log1p(x: number): number {
  if (x > -(2 ** -29)) return x - 0.5 * x * x;
  const doubled = x <= DOUBLED;
  const sum = 1 + x;
  const f = doubled ? 2 * sum - 1 : x;
  // The quotient makes up for the rounding of the sum.
  const low = doubled ? (x - (sum - 1)) / sum - LN2_LOW : 0;
  const halfSquare = 0.5 * f * f;
  const s = f / (2 + f);
  const z = s * s;
  const rest = z * (R1 + z * (R2 + z * (R3 + z * (R4 + z * (R5 + z * (R6 + z * R7))))));
  const loss =
    doubled && f < NEAR ? halfSquare * (1 - f * (2 / 3)) - low : halfSquare - (s * (halfSquare + rest) + low);
  return (doubled ? -LN2_HIGH : 0) - (loss - f);
}
