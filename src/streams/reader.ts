// Bulk reading for jobs that judge the safe length themselves, because they may go past it with a warning.
import { InputError } from '../base/errors.js';
import { checkLength } from './limits.js';
import { Stream } from './stream.js';
import { VALUE_SIZES, type ValueArray, type ValueType } from './values.js';

/** How samples are made of a stream. */
export interface ValueReader {
  readonly type: ValueType;
  /** The values that make one sample, which is what a count counts and a line holds. */
  readonly columns: number;
  /** The fewest words that a sample takes. */
  readonly words: number;
  fillAsync(stream: Stream, values: ValueArray): Promise<unknown>;
  /** Present if it does the same, wherever the stream can be read without waiting. */
  readonly fill?: (stream: Stream, values: ValueArray) => unknown;
}

export function valueReader(type: ValueType): ValueReader {
  return {
    ...{ type, columns: 1, words: VALUE_SIZES[type].words },
    fillAsync: (stream, values) => stream.fillAsync(values, type),
    fill: (stream, values) => stream.fill(values, type),
  };
}

export function checkStream(stream: unknown): void {
  if (!(stream instanceof Stream)) throw new InputError('the first argument must be a stream from openStream');
}

/** How many more samples lie within the safe length. */
export function safeSamples({ position, safeLength }: Stream, { words }: ValueReader): bigint {
  return position < safeLength ? (safeLength - position) / BigInt(words) : 0n;
}

/** Refuses a count that passes the safe length, unless the stream allows overlap. */
export function checkSamples(stream: Stream, { words }: ValueReader, count: bigint): void {
  checkLength(stream.selection, stream.position + count * BigInt(words));
}
