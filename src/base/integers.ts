// Exact integers as users write and read them.
import { InputError, quote, textOf } from './errors.js';

/** A bigint, a safe integer, or text such as `42`, `1e9`, `2^64`, `2^64-1`, `0xff` or `1_000`. */
export type IntegerLike = bigint | number | string;

/** Integers stay below 2^MAX_BITS, which leaves room for the longest period of any generator. */
const MAX_BITS = 65536;
const MAX_CHARACTERS = 30000;

function bitLength(value: bigint): number {
  return value === 0n ? 0 : value.toString(2).length;
}

function tooLarge(what: string): InputError {
  return new InputError(`${what} is too large: integers must be below 2^${MAX_BITS}`);
}

function power(base: bigint, exponent: bigint, what: string): bigint {
  if (base < 2n) return exponent === 0n ? 1n : base;
  if (BigInt(bitLength(base) - 1) * exponent > MAX_BITS) throw tooLarge(what);
  return base ** exponent;
}

/** The value of the text times `unit`, or undefined if the text is no number or the product is not whole. */
function scaled(text: string, unit: bigint, what: string): bigint | undefined {
  if (text.length > MAX_CHARACTERS) throw tooLarge(what);
  const plain = text.trim().replace(/(?<=[\da-f])_(?=[\da-f])/gi, '');
  if (/^0x[\da-f]+$/i.test(plain)) return BigInt(plain) * unit;

  const raised = /^(\d+)\^(\d+)([+-]\d+)?$/.exec(plain);
  if (raised) return (power(BigInt(raised[1]), BigInt(raised[2]), what) + BigInt(raised.at(3) ?? 0)) * unit;

  const decimal = /^(\d+)(?:\.(\d+))?(?:e\+?(\d+))?$/i.exec(plain);
  if (!decimal) return undefined;
  const fraction = decimal.at(2) ?? '';
  const numerator = BigInt(decimal[1] + fraction) * power(10n, BigInt(decimal.at(3) ?? 0), what) * unit;
  const denominator = 10n ** BigInt(fraction.length);
  return numerator % denominator === 0n ? numerator / denominator : undefined;
}

function checked(value: bigint | undefined, given: unknown, what: string, forms: string): bigint {
  if (value === undefined || value < 0n) throw new InputError(`${what} must be ${forms}, not ${quote(given)}`);
  if (value >> BigInt(MAX_BITS) !== 0n) throw tooLarge(what);
  return value;
}

/** Reads a non-negative integer without rounding. `what` names it in errors. */
export function parseInteger(value: unknown, what: string): bigint {
  let exact: bigint | undefined;
  if (typeof value === 'bigint') exact = value;
  if (typeof value === 'string') exact = scaled(value, 1n, what);
  if (typeof value === 'number' && Number.isInteger(value)) {
    if (value > Number.MAX_SAFE_INTEGER) {
      throw new InputError(`${what} ${value} is too large for a number to hold exactly: pass a bigint or a string`);
    }
    exact = BigInt(value);
  }
  return checked(exact, value, what, 'a whole number from 0 up (42, 1e9, 2^64, 0xff, 1_000)');
}

/** Reads an integer that must lie in least..most, both included. */
export function parseBounded(value: unknown, what: string, least: number, most: number): number {
  const exact = parseInteger(value, what);
  if (exact < least || exact > most) {
    throw new InputError(`${what} must be from ${least} to ${most}, not ${quote(value)}`);
  }
  return Number(exact);
}

/** Reads a size in bytes. As in GNU coreutils, `K` and `KiB` are 1024 and `KB` is 1000. */
export function parseSize(value: IntegerLike, what: string): bigint {
  if (typeof value !== 'string') return parseInteger(value, what);
  const text = value.trim();
  // In hexadecimal a final B is a digit.
  const suffix = /^0x[\da-f_]+$/i.test(text) ? null : /(?:([kmgtp])(i?b)?|b)$/i.exec(text);
  const prefix = suffix?.at(1)?.toLowerCase();
  const step = suffix?.at(2)?.toLowerCase() === 'b' ? 1000n : 1024n;
  const unit = prefix ? step ** BigInt('kmgtp'.indexOf(prefix) + 1) : 1n;
  const bytes = scaled(text.slice(0, suffix?.index), unit, what);
  return checked(bytes, value, what, 'a whole number of bytes (4096, 64KiB, 10MB, 1G)');
}

/** Reads `A..B`, which includes both ends, or a single integer. */
export function parseRange(text: unknown, what: string): { first: bigint; last: bigint } {
  const ends = textOf(text).split('..');
  if (ends.length > 2) throw new InputError(`${what} must be a range A..B, not ${quote(text)}`);
  const [first, last = first] = ends.map((end) => parseInteger(end, what));
  if (last < first) throw new InputError(`${what} ${quote(text)} runs backwards: put the smaller end first`);
  return { first, last };
}

/** Reads `I/K`, where K is not 0. */
export function parseFraction(text: unknown, what: string): { part: bigint; whole: bigint } {
  const terms = textOf(text).split('/');
  const [part, whole] = terms.length === 2 ? terms.map((term) => parseInteger(term, what)) : [0n, 0n];
  if (whole === 0n) throw new InputError(`${what} must be I/K with K from 1 up, such as 3/8, not ${quote(text)}`);
  return { part, whole };
}

/** The integer in a short exact form that `parseInteger` reads back: `6e6`, `4.8e37`, `2^76`, `6927047`. */
export function formatInteger(value: bigint): string {
  const digits = value.toString();
  if (digits.length <= 6) return digits;
  if ((value & (value - 1n)) === 0n) return `2^${bitLength(value) - 1}`;
  if ((value & (value + 1n)) === 0n) return `2^${bitLength(value)}-1`;
  const leading = digits.replace(/0+$/, '');
  if (leading.length > 2) return digits;
  return `${leading[0]}${leading.length > 1 ? '.' : ''}${leading.slice(1)}e${digits.length - 1}`;
}

/** As `formatInteger`, but what would be long is cut to three digits and marked with `~`. */
export function formatRoughly(value: bigint): string {
  const exact = formatInteger(value);
  return exact.length <= 12 ? exact : `~${exact[0]}.${exact.slice(1, 3)}e${exact.length - 1}`;
}

/** The low `count` 32-bit words of a value, least significant first. */
export function toWords(value: bigint, count: number): number[] {
  return Array.from({ length: count }, (_, i) => Number(BigInt.asUintN(32, value >> BigInt(32 * i))));
}

/** The inverse of `toWords`. */
export function fromWords(words: Uint32Array): bigint {
  return words.reduceRight((value, word) => (value << 32n) | BigInt(word), 0n);
}

export function concatenate(arrays: readonly Uint32Array[]): Uint32Array {
  const whole = new Uint32Array(arrays.reduce((length, array) => length + array.length, 0));
  let at = 0;
  for (const array of arrays) {
    whole.set(array, at);
    at += array.length;
  }
  return whole;
}
