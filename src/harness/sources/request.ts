// From what a caller names to a checked request for a source.
import { InputError, quote } from '../../base/errors.js';
import { type IntegerLike, parseInteger } from '../../base/integers.js';
import { checkKeys } from '../../base/names.js';
import { openStream } from '../../library/open.js';
import { Stream } from '../../streams/stream.js';
import type { InputFormat, SourceInfo } from '../results/result.js';
import type { ValueSource } from './bytes/iterable.js';
import { FORMAT_KEYS, type FormatOptions, parseFormat } from './forms/options.js';
import type { Alignment } from './views.js';

/** Words in a file. */
export interface FileTarget {
  /** A regular file, a FIFO or a device. */
  readonly file: string;
  /** The folder that a relative path starts from; by default the current one. */
  readonly cwd?: string;
}

/** Words that a command writes. */
export interface CommandTarget {
  /** The command, which `sh -c` runs. */
  readonly exec: string;
  /** The folder in which it runs; by default the current one. */
  readonly cwd?: string;
}

/** Words on this process's standard input. */
export interface StdinTarget {
  /** Must be true. */
  readonly stdin: true;
}

/** What can be tested. */
export type Testable = Stream | FileTarget | CommandTarget | StdinTarget | ValueSource;

/** How to read a source. A stream of prand takes only `reverseBits`. */
export interface SourceOptions extends FormatOptions {
  /** How many 32-bit words of an outside source to pass over. A stream is tested from its position. */
  readonly skip?: IntegerLike;
}

export const SOURCE_KEYS = [...FORMAT_KEYS, 'skip'] as const;

export type Origin =
  | { readonly kind: 'stream'; readonly stream: Stream }
  | { readonly kind: 'file'; readonly path: string; readonly cwd: string }
  | { readonly kind: 'exec'; readonly command: string; readonly cwd: string }
  | { readonly kind: 'stdin' }
  | { readonly kind: 'iterable'; readonly values: ValueSource };

export interface SourceRequest {
  readonly origin: Origin;
  readonly format: InputFormat;
  readonly skip: bigint;
  readonly alignment: Alignment;
}

const NAMED_KINDS = ['file', 'exec', 'stdin'] as const;

function text(value: unknown, what: string): string {
  if (typeof value === 'string' && value !== '' && !value.includes('\0')) return value;
  throw new InputError(`${what} must be a string that is not empty, not ${quote(value)}`);
}

function parseOrigin(target: unknown): Origin {
  if (target instanceof Stream) return { kind: 'stream', stream: target };
  const refusal = new InputError(
    'test a stream from openStream, a function, an iterable, or one of { file }, { exec } and { stdin: true }',
  );
  if (typeof target !== 'function' && (typeof target !== 'object' || target === null)) throw refusal;
  if (typeof target === 'function' || Symbol.iterator in target || Symbol.asyncIterator in target) {
    return { kind: 'iterable', values: target as ValueSource };
  }
  checkKeys(target, [...NAMED_KINDS, 'cwd'], 'the source');
  const fields: Partial<Record<string, unknown>> = { ...target };
  const named = NAMED_KINDS.filter((kind) => fields[kind] !== undefined && fields[kind] !== false);
  if (named.length !== 1) throw refusal;
  const [kind] = named;
  const cwd = fields.cwd === undefined || fields.cwd === '' ? process.cwd() : text(fields.cwd, 'cwd');
  if (kind === 'stdin') return { kind };
  return kind === 'file'
    ? { kind, path: text(fields.file, kind), cwd }
    : { kind, command: text(fields.exec, kind), cwd };
}

export function parseSource(target: Testable, options: SourceOptions, alignment: Alignment = 'packed'): SourceRequest {
  const origin = parseOrigin(target);
  const stray = SOURCE_KEYS.find((key) => key !== 'reverseBits' && options[key] !== undefined);
  if (origin.kind === 'stream' && stray)
    throw new InputError(`${stray} is for outside sources, not prand's generators`);
  const skip = origin.kind === 'stream' ? origin.stream.position : parseInteger(options.skip ?? 0, 'skip');
  return { origin, format: parseFormat(options), skip, alignment };
}

/** The request that opens a stored source again. Paths start from `cwd`. */
export function storedSource(info: SourceInfo, cwd: string, alignment: Alignment): SourceRequest {
  const { address, file, exec } = info;
  if (address) return parseSource(openStream(address), { reverseBits: info.reverseBits }, alignment);
  const options = Object.fromEntries(SOURCE_KEYS.map((key) => [key, info[key]]));
  return parseSource({ file, exec, cwd } as Testable, options, alignment);
}
