// The kernels' conversions of words that are already made.
import { RunError } from '../base/errors.js';
import type { Addon } from '../installation/addon.js';
import type { Conversion, Converted, Converter } from '../streams/conversion.js';

/** A call of the addon takes as long as JavaScript does for about so many words. */
const LEAST_WORDS = 32;

/** Ordinary words, and some from the far ends of the distributions, where other formulas apply. */
const TRIAL_WORDS = Uint32Array.from({ length: 256 }, (_, i) => {
  const word = Math.imul(i + 1, 0x9e3779b9);
  if (i % 2 === 1 || i >= 128) return word;
  const small = i % 64 === 62 ? 0 : word >>> (i / 2);
  return i < 64 ? small : ~small;
});

export function miscompiled(what: string): RunError {
  return new RunError(`${what}, so it was miscompiled: rebuild without custom compiler flags, or use the js back end`);
}

/** One instruction set's conversions. */
export class NativeConverter {
  /** Any kernel stands for its instruction set. */
  readonly #id: number;
  readonly #verified = new Set<number>();

  constructor(
    private readonly addon: Addon,
    private readonly instructionSet: string,
  ) {
    this.#id = addon.kernel(instructionSet, 'philox4x32').id;
  }

  readonly convert: Converter = (conversion, words, out) => {
    if (words.length < LEAST_WORDS) return conversion.convert(words, out);
    this.verify(conversion, out);
    return this.#call(conversion, words, out);
  };

  /** Users compile the kernels with their own compiler and flags, so each kind must agree with the reference before use. */
  verify(conversion: Conversion, like: Converted): void {
    if (this.#verified.has(conversion.kind)) return;
    const Values = { Uint32Array, Float32Array, Float64Array }[like[Symbol.toStringTag]];
    const [expected, actual] = [new Values(TRIAL_WORDS.length), new Values(TRIAL_WORDS.length)];
    const made = conversion.convert(TRIAL_WORDS, expected);
    if (
      this.#call(conversion, TRIAL_WORDS, actual) !== made ||
      expected.some((value, i) => i < made && value !== actual[i])
    ) {
      throw miscompiled(`the ${this.instructionSet} kernel that converts words gives wrong values`);
    }
    this.#verified.add(conversion.kind);
  }

  #call({ kind, first, second }: Conversion, words: Uint32Array, out: Converted): number {
    return this.addon.convert(this.#id, words, out, kind, first, second);
  }
}

const converters = new Map<string, NativeConverter>();

export function nativeConverter(addon: Addon, instructionSet: string): NativeConverter {
  let converter = converters.get(instructionSet);
  if (!converter) converters.set(instructionSet, (converter = new NativeConverter(addon, instructionSet)));
  return converter;
}
