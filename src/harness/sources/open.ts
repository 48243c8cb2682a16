// From what a caller names to a source.
import { resolve } from 'node:path';
import { InputError } from '../../base/errors.js';
import { type IntegerLike, parseBounded, parseInteger } from '../../base/integers.js';
import { checkKeys, parseChoice } from '../../base/names.js';
import { Stream } from '../../streams/stream.js';
import { INPUT_FORMATS, type InputFormat, type SourceInfo, VIEWS } from '../results/result.js';
import { builtinSource } from './builtin.js';
import { fileSource } from './file.js';
import { commandBytes, stdinBytes } from './pipes.js';
import { byteSource } from './sequential.js';
import type { Source } from './source.js';
import { type ValueSource, valueSource } from './values.js';

/** What can be tested. `exec` is run by `sh -c`; `cwd` is the folder that it and `file` start from. */
export type Testable =
  | Stream
  | { readonly file: string; readonly cwd?: string }
  | { readonly exec: string; readonly cwd?: string }
  | { readonly stdin: true }
  | ValueSource;

export interface SourceOptions {
  /** The size of the input's values; 32 if not given. */
  readonly width?: 32 | 64 | '32' | '64';
  /** Which halves of 64-bit values to test. `both`, the default, is the low half and then the high one. */
  readonly view?: 'both' | 'high' | 'low';
  /** `text` is one integer a line, with or without dieharder's header. */
  readonly inputFormat?: 'binary' | 'text';
  /** The size of values that are narrower than 32 bits. */
  readonly bits?: IntegerLike;
  /** Reverses each word, after the view, to bring the low bits under the tests. */
  readonly reverseBits?: boolean;
  /** Words of an outside source to pass over. A stream is tested from its position. */
  readonly skip?: IntegerLike;
}

export const SOURCE_KEYS = ['width', 'view', 'inputFormat', 'bits', 'reverseBits', 'skip'] as const;

function parseFormat({ width, view, inputFormat, bits }: SourceOptions): InputFormat {
  const wide = parseChoice(width ?? 32, ['32', '64'], 'width') === '64';
  if (view !== undefined && !wide) throw new InputError('--view chooses among halves of 64-bit values: add --width 64');
  if (bits !== undefined && wide) throw new InputError('--bits is for values narrower than 32 bits: drop --width 64');
  return {
    ...(wide && { width: 64, view: parseChoice(view ?? 'both', VIEWS, 'view') }),
    ...(parseChoice(inputFormat ?? 'binary', INPUT_FORMATS, 'input format') === 'text' && { inputFormat: 'text' }),
    ...(bits !== undefined && { bits: parseBounded(bits, 'bits', 1, 32) }),
  };
}

function reverse(word: number): number {
  let bits = ((word >>> 1) & 0x55555555) | ((word & 0x55555555) << 1);
  bits = ((bits >>> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
  bits = ((bits >>> 4) & 0x0f0f0f0f) | ((bits & 0x0f0f0f0f) << 4);
  bits = ((bits >>> 8) & 0x00ff00ff) | ((bits & 0x00ff00ff) << 8);
  return (bits >>> 16) | (bits << 16);
}

function reversed(source: Source): Source {
  return {
    ...source,
    info: { ...source.info, reverseBits: true },
    kernelSetup: undefined,
    async *read(start, count) {
      let buffer = new Uint32Array(0);
      for await (const chunk of source.read(start, count)) {
        if (buffer.length < chunk.length) buffer = new Uint32Array(chunk.length);
        for (let i = 0; i < chunk.length; i++) buffer[i] = reverse(chunk[i]);
        yield buffer.subarray(0, chunk.length);
      }
    },
  };
}

async function outsideSource(target: Exclude<Testable, Stream>, options: SourceOptions): Promise<Source> {
  const info: SourceInfo = { ...parseFormat(options), skip: String(parseInteger(options.skip ?? 0, 'skip')) };
  const given: unknown = target;
  if (typeof given !== 'function' && (typeof given !== 'object' || given === null)) {
    throw new InputError('test a stream from openStream, a function, an iterable, or { file }, { exec } or { stdin }');
  }
  if (typeof target === 'function' || Symbol.iterator in target || Symbol.asyncIterator in target) {
    return valueSource(ArrayBuffer.isView(target) ? [target] : target, { function: true, ...info });
  }
  checkKeys(target, ['file', 'exec', 'stdin', 'cwd'], 'the source');
  if ('file' in target) return fileSource(resolve(target.cwd ?? '', target.file), { file: target.file, ...info });
  if ('exec' in target) return byteSource(await commandBytes(target.exec, target.cwd), { exec: target.exec, ...info });
  return byteSource(stdinBytes(), { stdin: true, ...info });
}

export function checkSourceOptions(target: Testable, options: SourceOptions): void {
  const stray = SOURCE_KEYS.find((key) => key !== 'reverseBits' && options[key] !== undefined);
  if (target instanceof Stream && stray)
    throw new InputError(`${stray} is for outside sources, not prand's generators`);
  parseFormat(options);
}

/** Opens the source, runs the job on it, and leaves no producer behind. */
export async function withSource<Result>(
  target: Testable,
  options: SourceOptions,
  job: (source: Source) => Promise<Result>,
): Promise<Result> {
  checkSourceOptions(target, options);
  const source = await (target instanceof Stream ? builtinSource(target) : outsideSource(target, options));
  try {
    return await job(options.reverseBits ? reversed(source) : source);
  } finally {
    await source.close();
  }
}
