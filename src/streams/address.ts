// Addresses: the JSON that names a word.
import { InputError, quote } from '../base/errors.js';
import { parseInteger } from '../base/integers.js';
import { checkKeys } from '../base/names.js';
import { formatSeed } from './seed.js';
import { type Selection, STREAM_KEYS, type StreamChoice } from './selection.js';

/** Names one word for ever. Integers are decimal strings, so it survives `JSON.stringify`. */
export interface Address {
  /** The version of this format. */
  readonly schema: 1;
  /** The generator's main name, never an alias. */
  readonly generator: string;
  /** The name of the family of streams. */
  readonly family: string;
  /** One integer, or words separated by commas; a key of one word ends in one. Absent for the generator's published start. */
  readonly seed?: string;
  /** The stream's index in its family, from 0. */
  readonly stream: string;
  /** The substream's index in its stream, from 0. */
  readonly substream?: string;
  /** `I/K`, for words I, I + K, I + 2K, … of the stream. */
  readonly leapfrog?: string;
  /** `A..B`; `stream` is then A. */
  readonly interleave?: string;
  /** The name of the parameter file, for people. The words depend only on `sets`. */
  readonly params?: string;
  /** The parameter-file line of each stream in use, so that the address needs no file. */
  readonly sets?: readonly string[];
  /** How many words of the stream come before this one. */
  readonly position: string;
  /** Present if the stream may be read past its safe length. */
  readonly allowOverlap?: true;
}

/** Checks an address, which may have come from a file, and gives the choice that continues from it. */
export function choiceOf(address: Address): StreamChoice {
  const given: unknown = address;
  if (typeof given === 'object' && given !== null && 'schema' in given && given.schema !== 1) {
    throw new InputError(`this address has schema ${quote(given.schema)}, and this version of prand reads schema 1`);
  }
  checkKeys(given, ['schema', 'generator', 'position', 'params', 'sets', ...STREAM_KEYS], 'the address');
  const fields: Partial<Address> = address;
  for (const key of ['generator', 'family', 'stream', 'position'] as const) {
    if (typeof fields[key] !== 'string') throw new InputError(`the address needs ${quote(key)}, as a string`);
  }
  const { family, seed, stream, substream, leapfrog, interleave, position, allowOverlap } = address;
  const streams = interleave === undefined ? { stream } : { interleave };
  return { family, seed, ...streams, substream, leapfrog, skip: parseInteger(position, 'position'), allowOverlap };
}

export function addressOf(selection: Selection, position: bigint): Address {
  const { generator, family, seed, stream, substream, leapfrog, origins, allowOverlap } = selection;
  const table = generator.withTable && generator.table;
  return {
    schema: 1,
    generator: generator.name,
    family: family.name,
    ...(seed && { seed: formatSeed(seed) }),
    stream: String(stream),
    ...(substream !== undefined && { substream: String(substream) }),
    ...(leapfrog && { leapfrog: `${leapfrog.first}/${leapfrog.stride}` }),
    ...(selection.interleaved && { interleave: `${stream}..${stream + BigInt(origins.length - 1)}` }),
    ...(table && { params: table.name, sets: origins.map((_, i) => table.line(Number(stream) + i)) }),
    position: String(position),
    ...(allowOverlap && { allowOverlap }),
  };
}

/** The command line's flags that choose an address's stream, by name. */
export function addressFlags(address: Address): Record<string, string | undefined> {
  const { params, family, seed, stream, substream, leapfrog, interleave } = address;
  return {
    params,
    family,
    seed,
    stream: interleave === undefined ? stream : undefined,
    substream,
    leapfrog,
    interleave,
  };
}

/** The stream of an address in words, such as `gm55, family long, stream 42`. */
export function describeAddress(address: Address): string {
  const parts = Object.entries(addressFlags(address));
  // A key of one word ends in a comma of its own.
  const shown = (value: string): string => (value.endsWith(',') ? `"${value}"` : value);
  return [
    address.generator,
    ...parts.flatMap(([name, value]) => (value === undefined ? [] : `${name} ${shown(value)}`)),
  ].join(', ');
}
