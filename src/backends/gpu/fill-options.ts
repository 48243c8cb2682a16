// Checking what a caller asks a filler for.
import { checkFields } from '../../base/arguments.js';
import { InputError, quote } from '../../base/errors.js';
import { parseBounded } from '../../base/integers.js';
import { checkKeys, parseChoice } from '../../base/names.js';
import { USAGE } from './device.js';
import { WORD_TYPES } from './kernels.js';
import type { Request } from './writer.js';

/** What `fill` and `encode` write, and where. Every value has four bytes. */
export interface FillOptions {
  /**
   * - `u32`, the default: the stream's words.
   * - `f32`: each word as a float in [0, 1), with the bits that the CPU gives.
   * - `normal`: each word as an `f32`, the normal quantile of (word + ½) / 2^32, to a relative error of 2e-6.
   * - `integers`: each two words as an integer from `low` to `high`. Their chances differ by less than 1 part in 2^32.
   */
  readonly type?: 'u32' | 'f32' | 'normal' | 'integers';
  /** Where in the buffer to start, in bytes: a multiple of 4, by default 0. */
  readonly offset?: number;
  /** How many values to write; by default as many as fit. */
  readonly count?: number;
  /** For `normal`: the mean, by default 0. */
  readonly mean?: number;
  /** For `normal`: the standard deviation, above 0 and by default 1. */
  readonly deviation?: number;
  /** For `integers`: the least value, by default 0. The values are `i32` if it is negative, and otherwise `u32`. */
  readonly low?: number;
  /** For `integers`, which needs it: the greatest value, included. */
  readonly high?: number;
}

export const FILL_TYPES = [...WORD_TYPES, 'integers'] as const;
const OWNERS = { mean: 'normal', deviation: 'normal', low: 'integers', high: 'integers' } as const;
/** No standard normal value is larger. */
const LARGEST_NORMAL = 6.34;
/** A GPU may take a smaller float for 0. */
const LEAST_NORMAL_FLOAT = 2 ** -126;

function normalParameters({ mean = 0, deviation = 1 }: FillOptions): number[] {
  const numbers = [mean, deviation].every((each) => typeof each === 'number');
  if (numbers && deviation >= LEAST_NORMAL_FLOAT) {
    const floats = Float32Array.of(mean, deviation, Math.abs(mean) + LARGEST_NORMAL * deviation);
    if (Number.isFinite(floats[2])) return [...new Uint32Array(floats.buffer, 0, 2)];
  }
  throw new InputError(
    'normal needs numbers for a mean and a deviation above 0, with values that fit single precision, ' +
      `not ${quote(mean)} and ${quote(deviation)}`,
  );
}

function integerParameters({ low = 0, high }: FillOptions): number[] {
  if (high === undefined) throw new InputError('the type integers needs high, its greatest value');
  const fits = low >= -(2 ** 31) && high < (low < 0 ? 2 ** 31 : 2 ** 32);
  if ([low, high].every(Number.isInteger) && low <= high && fits) return [low, high - low + 1];
  throw new InputError(
    `integers needs whole ends in order that both fit a u32 or both an i32, not ${quote(low)} and ${quote(high)}`,
  );
}

export function parseFill(buffer: GPUBuffer, options: FillOptions): Omit<Request, 'position'> {
  checkFields(buffer, ['usage', 'size'], 'a GPUBuffer');
  checkKeys(options, ['type', 'offset', 'count', ...Object.keys(OWNERS)], 'the options');
  const type = parseChoice(options.type ?? 'u32', FILL_TYPES, 'type on the GPU');
  for (const [name, owner] of Object.entries(OWNERS)) {
    if (options[name as keyof typeof OWNERS] !== undefined && type !== owner) {
      throw new InputError(`${name} is only for the type ${owner}`);
    }
  }
  const offset = parseBounded(options.offset ?? 0, 'offset', 0, buffer.size);
  if (offset % 4 !== 0) throw new InputError('offset must be a multiple of 4');
  if (!(buffer.usage & USAGE.storage)) throw new InputError('the buffer needs the usage STORAGE');
  const room = Math.floor((buffer.size - offset) / 4);
  const count = parseBounded(options.count ?? room, 'count', 0, room);
  const parameters =
    type === 'normal' ? normalParameters(options) : type === 'integers' ? integerParameters(options) : [];
  return { type, parameters, buffer, at: offset / 4, count };
}
