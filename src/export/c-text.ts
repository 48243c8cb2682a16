// Values as they are written in C.
import { toWords } from '../base/integers.js';

export const GENERATED = 'Written by "prand export", which replaces this file each time.';

/** A name of a generator or a family as part of an identifier. */
export function identifier(name: string): string {
  return name.replace(/\W/g, '_');
}

/** A string literal of any text. Octal escapes end by themselves, and `?` is escaped because of trigraphs. */
export function cString(text: string | undefined): string {
  if (text === undefined) return 'NULL';
  const escaped = Array.from(new TextEncoder().encode(text), (byte) => {
    const character = String.fromCharCode(byte);
    if ('"\\?'.includes(character)) return `\\${character}`;
    return byte >= 32 && byte < 127 ? character : `\\${byte.toString(8).padStart(3, '0')}`;
  });
  return `"${escaped.join('')}"`;
}

export function cUint64(value: bigint): string {
  if (value < 0n || value >> 64n !== 0n) throw new RangeError(`${value} does not fit 64 bits`);
  return `UINT64_C(${value})`;
}

const WORDS_A_LINE = 9;

/** The initializer of an array of words. */
export function cWords(words: ArrayLike<number>): string {
  const texts = Array.from(words, (word) => (word < 10 ? String(word) : `0x${word.toString(16)}`));
  if (texts.length <= WORDS_A_LINE) return `{${texts.join(', ')}}`;
  const lines = [];
  for (let at = 0; at < texts.length; at += WORDS_A_LINE) lines.push(texts.slice(at, at + WORDS_A_LINE).join(', '));
  return `{\n    ${lines.join(',\n    ')}}`;
}

export function bitLength(value: bigint): number {
  return value.toString(2).length;
}

/** The initializer of an array that holds an integer, the least significant word first. */
export function cDigits(value: bigint): string {
  return cWords(toWords(value, Math.ceil(bitLength(value) / 32)));
}

/** The initializer of a struct, by the names of its fields. */
export function cFields(fields: Readonly<Record<string, string | number | boolean>>): string {
  const lines = Object.entries(fields).map(([name, value]) => `.${name} = ${String(value)}`);
  return `{${lines.join(',\n     ')}}`;
}
