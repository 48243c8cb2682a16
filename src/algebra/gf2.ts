// Polynomials over GF(2). Bit i of the array, counted from the low bit of word 0, is the coefficient of t^i.

export type Polynomial = Uint32Array;

export function coefficient(polynomial: Polynomial, exponent: number): number {
  return (polynomial[exponent >>> 5] >>> (exponent & 31)) & 1;
}

/** The exponents with a non-zero coefficient, in increasing order. */
export function exponents(polynomial: Polynomial): number[] {
  const found: number[] = [];
  for (let i = 0; i < polynomial.length; i++) {
    for (let bits = polynomial[i] | 0; bits !== 0; bits &= bits - 1) found.push(32 * i + 31 - Math.clz32(bits & -bits));
  }
  return found;
}

/** The sum of t^e over the given exponents; one that is given twice cancels. */
export function fromExponents(terms: readonly number[]): Polynomial {
  const polynomial = new Uint32Array((terms.reduce((a, b) => Math.max(a, b), 0) >>> 5) + 1);
  for (const exponent of terms) polynomial[exponent >>> 5] ^= 1 << (exponent & 31);
  return polynomial;
}

/** target += (the first `words` words of source)·t^shift. The target needs one word of room past the product. */
function addShifted(target: Polynomial, source: Polynomial, words: number, shift: number): void {
  const at = shift >>> 5;
  const up = shift & 31;
  let carry = 0;
  for (let i = 0; i < words; i++) {
    const word = source[i];
    target[at + i] ^= (word << up) | carry;
    carry = (word >>> 1) >>> (31 - up);
  }
  target[at + words] ^= carry;
}

/** The 32 coefficients from t^from upwards. */
function wordAt(polynomial: Polynomial, from: number): number {
  const at = from >>> 5;
  const down = from & 31;
  return (polynomial[at] >>> down) | ((polynomial[at + 1] << 1) << (31 - down));
}

/** Moves bit i of a 16-bit value to bit 2i, which squares it. */
function spread(half: number): number {
  let bits = (half | (half << 8)) & 0x00ff00ff;
  bits = (bits | (bits << 4)) & 0x0f0f0f0f;
  bits = (bits | (bits << 2)) & 0x33333333;
  return (bits | (bits << 1)) & 0x55555555;
}

/** Leaves in the low words the remainder of a polynomial of degree below twice the modulus's. */
type Reducer = (value: Polynomial) => void;

/** The exclusive or of windows[at + offset] over the first `count` offsets, for two words at once, into `sums`. */
function gather(windows: Int32Array, offsets: Int32Array, count: number, at: number, sums: Int32Array): void {
  let low = 0;
  let high = 0;
  for (let i = 0; i < count; i++) {
    const from = (at + offsets[i]) | 0;
    low ^= windows[from];
    high ^= windows[(from + 32) | 0];
  }
  sums[0] = low;
  sums[1] = high;
}

/**
 * For few terms and a gap of two words under the leading one. Each word of the quotient, from the top, and then each of
 * the remainder, is a sum of one 32-bit window of the quotient for each term.
 */
function sparseReducer(terms: readonly number[], degree: number): Reducer {
  const lower = terms.slice(0, -1);
  const [gaps, lags] = [Int32Array.from(lower.toReversed(), (e) => degree - e), Int32Array.from(lower, (e) => -e)];
  const words = 2 * Math.ceil(degree / 64);
  /** Entry 64 + i holds the quotient's coefficients from t^i upwards. */
  const windows = new Int32Array(32 * (words + 4));
  const sums = new Int32Array(2);
  const spreadOut = (j: number, word: number, above: number): void => {
    for (let down = 0; down < 32; down++) windows[32 * j + 64 + down] = (word >>> down) | ((above << 1) << (31 - down));
  };
  return (value) => {
    let above = 0;
    // Only the terms that reach the quotient at all are gathered.
    for (let j = words - 2, count = 0; j >= 0; j -= 2) {
      while (count < gaps.length && gaps[count] < degree - 32 * j) count++;
      gather(windows, gaps, count, 32 * j + 64, sums);
      const high = wordAt(value, degree + 32 * j + 32) ^ sums[1];
      spreadOut(j + 1, high, above);
      spreadOut(j, (above = wordAt(value, degree + 32 * j) ^ sums[0]), high);
    }
    spreadOut(-1, 0, above);
    for (let j = 0, count = 0; j < words; j += 2) {
      while (count < lower.length && lower[count] < 32 * j + 64) count++;
      gather(windows, lags, count, 32 * j + 64, sums);
      value[j] ^= sums[0];
      value[j + 1] ^= sums[1];
    }
    value[degree >>> 5] &= 2 ** (degree & 31) - 1;
  };
}

/** For any modulus: clears eight coefficients at once with a table of its 256 small multiples. */
function denseReducer(modulus: Polynomial, degree: number): Reducer {
  const words = (degree >>> 5) + 1;
  const multiples: Polynomial[] = new Array<Polynomial>(256);
  for (let factor = 0; factor < 256; factor++) {
    const multiple = new Uint32Array(words + 1);
    for (let bit = 0; bit < 8; bit++) if ((factor >>> bit) & 1) addShifted(multiple, modulus, words, bit);
    multiples[wordAt(multiple, degree) & 255] = multiple;
  }
  return (value) => {
    for (let shift = degree & ~7; shift >= 0; shift -= 8) {
      const top = wordAt(value, degree + shift) & 255;
      if (top !== 0) addShifted(value, multiples[top], words + 1, shift);
    }
  };
}

/** The function n ↦ t^n modulo some polynomial. Its results have ⌈degree / 32⌉ words. */
export interface PowersOfT {
  (exponent: bigint): Polynomial;
  /** t^2n, given t^n. */
  squared(power: Polynomial): Polynomial;
}

export function powersOfT(modulus: Polynomial): PowersOfT {
  const terms = exponents(modulus);
  const degree = terms[terms.length - 1];
  const words = Math.ceil(degree / 32);
  // Per word of the quotient the sparse method adds one word a term, the dense one four whole multiples.
  const sparse = degree - (terms.at(-2) ?? 0) >= 64 && terms.length < 4 * words;
  const reduce = sparse ? sparseReducer(terms, degree) : denseReducer(modulus, degree);

  /** Appends binary digits to the exponent of a power, in place. */
  function append(power: Polynomial, bits: string): Polynomial {
    const square = new Uint32Array(2 * words + 4);
    for (const bit of bits) {
      const shift = Number(bit);
      for (let i = 0; i < words; i++) {
        square[2 * i] = spread(power[i] & 0xffff) << shift;
        square[2 * i + 1] = spread(power[i] >>> 16) << shift;
      }
      reduce(square);
      power.set(square.subarray(0, words));
    }
    return power;
  }

  function powerOf(exponent: bigint): Polynomial {
    const power = new Uint32Array(words);
    // The leading bits give a power below the degree, which needs no reduction.
    const bits = exponent.toString(2);
    const leading = 31 - Math.clz32(degree);
    const first = parseInt(`0${bits.slice(0, leading)}`, 2);
    power[first >>> 5] = 1 << (first & 31);
    return append(power, bits.slice(leading));
  }

  return Object.assign(powerOf, { squared: (power: Polynomial) => append(power.slice(), '0') });
}

function parity(word: number): number {
  let folded = word ^ (word >>> 16);
  folded ^= folded >>> 8;
  return (0x6996 >>> ((folded ^ (folded >>> 4)) & 15)) & 1;
}

/**
 * The least f with ⊕ f_i·b(n + i) = 0 for all n, where b(n) is bit 0 of `sequence[n]` (Berlekamp–Massey).
 * Twice as many values as the degree of f are enough.
 */
export function minimalPolynomial(sequence: Uint32Array): Polynomial {
  const count = sequence.length;
  const size = (count >>> 5) + 3;
  // Reversed, the terms b(n), b(n − 1), … line up with the connection polynomial's coefficients 0, 1, …
  const reversed = new Uint32Array(size);
  sequence.forEach((word, n) => (reversed[(count - 1 - n) >>> 5] |= (word & 1) << ((count - 1 - n) & 31)));

  let connection = new Uint32Array(size);
  let previous = new Uint32Array(size);
  let spare = new Uint32Array(size);
  connection[0] = previous[0] = 1;
  let length = 0;
  let previousLength = 0;
  let lastChange = -1;
  for (let n = 0; n < count; n++) {
    let discrepancy = 0;
    for (let i = 0; i <= length >>> 5; i++) discrepancy ^= connection[i] & wordAt(reversed, count - 1 - n + 32 * i);
    if (parity(discrepancy) === 0) continue;
    const grows = 2 * length <= n;
    if (grows) spare.set(connection);
    const target = grows ? spare : connection;
    addShifted(target, previous, (previousLength >>> 5) + 1, n - lastChange);
    if (grows) {
      [connection, previous, spare] = [spare, connection, previous];
      [previousLength, length, lastChange] = [length, n + 1 - length, n];
    }
  }
  // The characteristic polynomial is the connection polynomial's mirror image.
  return fromExponents(exponents(connection).map((exponent) => length - exponent));
}
