// Inverse distribution functions, of 53 random bits. Each value k stands for the middle of its cell, u = (k + ½) / 2^53,
// so that neither 0 nor 1 occurs. That sum is not a double above ½, so each tail is measured from its own end.
import { log, log1p } from './logarithm.js';

const HALF_CELL = 2 ** -54;

/** Wichura's rational approximations, Algorithm AS 241 (Applied Statistics 37, 1988), highest power first. */
const CENTRE = [
  [
    2509.0809287301227, 33430.57558358813, 67265.7709270087, 45921.95393154987, 13731.69376550946, 1971.5909503065513,
    133.14166789178438, 3.3871328727963665,
  ],
  [
    5226.495278852854, 28729.085735721943, 39307.89580009271, 21213.794301586597, 5394.196021424751, 687.1870074920579,
    42.31333070160091, 1,
  ],
];
const TAIL = [
  [
    0.0007745450142783414, 0.022723844989269184, 0.2417807251774506, 1.2704582524523684, 3.6478483247632045,
    5.769497221460691, 4.630337846156546, 1.4234371107496835,
  ],
  [
    1.0507500716444169e-9, 0.0005475938084995345, 0.015198666563616457, 0.14810397642748008, 0.6897673349851,
    1.6763848301838038, 2.053191626637759, 1,
  ],
];
const FAR_TAIL = [
  [
    2.0103343992922881e-7, 2.7115555687434876e-5, 0.0012426609473880784, 0.026532189526576124, 0.29656057182850487,
    1.7848265399172913, 5.463784911164114, 6.657904643501103,
  ],
  [
    2.0442631033899397e-15, 1.421511758316446e-7, 1.8463183175100548e-5, 0.0007868691311456133, 0.014875361290850615,
    0.1369298809227358, 0.599832206555888, 1,
  ],
];

function ratio(polynomials: readonly (readonly number[])[], x: number): number {
  let above = 0;
  let below = 0;
  for (let i = 0; i < 8; i++) {
    above = above * x + polynomials[0][i];
    below = below * x + polynomials[1][i];
  }
  return above / below;
}

/** `cell` is k / 2^53, as `nextFloat53` gives it. The result lies within ±8.3. */
export function normalQuantile(cell: number): number {
  const centred = cell - 0.5 + HALF_CELL;
  if (Math.abs(centred) <= 0.425) return centred * ratio(CENTRE, 0.180625 - centred * centred);
  const depth = Math.sqrt(-log(0.5 - Math.abs(centred)));
  return Math.sign(centred) * (depth <= 5 ? ratio(TAIL, depth - 1.6) : ratio(FAR_TAIL, depth - 5));
}

/** The result is above 0 and below 37.5. */
export function exponentialQuantile(cell: number): number {
  return cell < 0.5 ? -log1p(-(cell + HALF_CELL)) : -log(1 - cell - HALF_CELL);
}
