// From what a caller names to a checked request for a source.
import { InputError, quote } from '../../base/errors.js';
import { type IntegerLike, parseInteger } from '../../base/integers.js';
import { checkKeys } from '../../base/names.js';
import { openStream } from '../../library/open.js';
import { Stream } from '../../streams/stream.js';
import type { InputFormat, SourceInfo } from '../results/result.js';
import type { ValueSource } from './bytes/iterable.js';
import { FORMAT_KEYS, type FormatOptions, parseFormat } from './forms/options.js';
import { parseSeeds, SEED_MARK, type SeedOptions, type Seeds } from './seeds.js';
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
  /** The command, which `sh -c` runs. With a seed, each `{seed}` in it becomes the seed's digits. */
  readonly exec: string;
  /** The folder in which it runs; by default the current one. */
  readonly cwd?: string;
}

/** The user's own generator in C or C++. Opening it runs that code. */
export interface CodeTarget {
  /** Source that defines `next` and perhaps `void seed(uint64_t)`, or a shared library, which needs `width`. */
  readonly code: string;
  /** The function that returns a `uint32_t`, a `uint64_t` or a `double` in [0, 1); `next` if not given. */
  readonly function?: string;
  /** The folder that a relative path starts from; by default the current one. */
  readonly cwd?: string;
}

/** The user's own generator in JavaScript. Opening it runs that code. */
export interface ModuleTarget {
  /**
   * A file whose default export takes a seed, a bigint, and returns a function. That gives 32-bit integers, 64-bit
   * bigints or floats in [0, 1).
   */
  readonly module: string;
  /** The folder that a relative path starts from; by default the current one. */
  readonly cwd?: string;
}

/** Words on this process's standard input. */
export interface StdinTarget {
  /** Must be true. */
  readonly stdin: true;
}

/** What can be tested. */
export type Testable = Stream | FileTarget | CommandTarget | CodeTarget | ModuleTarget | StdinTarget | ValueSource;

/** How to read a source. A stream of prand takes only `reverseBits`. */
export interface SourceOptions extends FormatOptions, SeedOptions {
  /** How many 32-bit words of an outside source to pass over. A stream is tested from its position. */
  readonly skip?: IntegerLike;
}

export const SOURCE_KEYS = [...FORMAT_KEYS, 'skip', 'seed', 'interleave'] as const;

export type Origin =
  | { readonly kind: 'stream'; readonly stream: Stream }
  | { readonly kind: 'file'; readonly path: string; readonly cwd: string }
  | { readonly kind: 'exec'; readonly command: string; readonly cwd: string; readonly seeds?: Seeds }
  | {
      readonly kind: 'code';
      readonly path: string;
      readonly name?: string;
      readonly cwd: string;
      readonly seeds?: Seeds;
    }
  | { readonly kind: 'module'; readonly path: string; readonly cwd: string; readonly seeds?: Seeds }
  | { readonly kind: 'stdin' }
  | { readonly kind: 'iterable'; readonly values: ValueSource };

export interface SourceRequest {
  readonly origin: Origin;
  readonly format: InputFormat;
  readonly skip: bigint;
  readonly alignment: Alignment;
}

const NAMED_KINDS = ['file', 'exec', 'code', 'module', 'stdin'] as const;

function text(value: unknown, what: string): string {
  if (typeof value === 'string' && value !== '' && !value.includes('\0')) return value;
  throw new InputError(`${what} must be a string that is not empty, not ${quote(value)}`);
}

function parseOrigin(target: unknown): Origin {
  if (target instanceof Stream) return { kind: 'stream', stream: target };
  const refusal = new InputError(
    'test a stream from openStream, a function, an iterable, or one of { file }, { exec }, { code }, { module } and { stdin: true }',
  );
  if (typeof target !== 'function' && (typeof target !== 'object' || target === null)) throw refusal;
  if (typeof target === 'function' || Symbol.iterator in target || Symbol.asyncIterator in target) {
    return { kind: 'iterable', values: target as ValueSource };
  }
  checkKeys(target, [...NAMED_KINDS, 'function', 'cwd'], 'the source');
  const fields: Partial<Record<string, unknown>> = { ...target };
  const named = NAMED_KINDS.filter((kind) => fields[kind] !== undefined && fields[kind] !== false);
  if (named.length !== 1) throw refusal;
  const [kind] = named;
  const cwd = fields.cwd === undefined || fields.cwd === '' ? process.cwd() : text(fields.cwd, 'cwd');
  if (fields.function !== undefined && kind !== 'code') throw new InputError('--function names a function of --code');
  if (kind === 'stdin') return { kind };
  if (kind === 'exec') return { kind, command: text(fields.exec, kind), cwd };
  const path = text(fields[kind], kind);
  return kind === 'code' && fields.function !== undefined
    ? { kind, path, name: functionName(fields.function), cwd }
    : { kind, path, cwd };
}

/** It goes into C source, so it must be a name and nothing else. */
function functionName(value: unknown): string {
  const name = text(value, 'function');
  if (/^[a-z_]\w{0,200}(::[a-z_]\w{0,200}){0,8}$/i.test(name) && name !== 'main') return name;
  throw new InputError(`--function must be the name of a function other than main, not ${quote(name)}`);
}

function withSeeds(origin: Origin, seeds: Seeds | undefined): Origin {
  if (!seeds) return origin;
  if (origin.kind === 'code' || origin.kind === 'module') return { ...origin, seeds };
  if (origin.kind !== 'exec') throw new InputError('this source takes no seed: only --code, --module and --exec do');
  if (origin.command.includes(SEED_MARK)) return { ...origin, seeds };
  throw new InputError(`the command takes no seed: write ${SEED_MARK} where the seed is to go`);
}

/** The keys that name an origin in a result. */
export function namesOf(origin: Origin): Partial<SourceInfo> {
  switch (origin.kind) {
    case 'stream':
      return { address: origin.stream.address };
    case 'file':
      return { file: origin.path };
    case 'exec':
      return { exec: origin.command, ...origin.seeds?.info };
    case 'code':
      return { code: origin.path, function: origin.name };
    case 'module':
      return { module: origin.path };
    case 'stdin':
      return { stdin: true };
    case 'iterable':
      return { function: true };
  }
}

export function parseSource(target: Testable, options: SourceOptions, alignment: Alignment = 'packed'): SourceRequest {
  const origin = parseOrigin(target);
  const stray = SOURCE_KEYS.find((key) => key !== 'reverseBits' && options[key] !== undefined);
  if (origin.kind === 'stream' && stray)
    throw new InputError(`${stray} is for outside sources, not prand's generators`);
  const skip = origin.kind === 'stream' ? origin.stream.position : parseInteger(options.skip ?? 0, 'skip');
  return { origin: withSeeds(origin, parseSeeds(options)), format: parseFormat(options), skip, alignment };
}

/** The request that opens a stored source again. Paths start from `cwd`. */
export function storedSource(info: SourceInfo, cwd: string, alignment: Alignment): SourceRequest {
  const { address, file, exec, code, module } = info;
  if (address) return parseSource(openStream(address), { reverseBits: info.reverseBits }, alignment);
  const options = Object.fromEntries(SOURCE_KEYS.map((key) => [key, info[key]]));
  return parseSource({ file, exec, code, module, function: info.function, cwd } as Testable, options, alignment);
}
