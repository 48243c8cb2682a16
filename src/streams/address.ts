// Addresses: the JSON that names a word, and its checked form.
import { InputError, quote } from '../errors.js';
import type { Family, Generator, Origin, Seed } from '../generators/generator.js';
import { findGenerator } from '../generators/registry.js';
import { formatInteger, type IntegerLike, parseInteger } from '../integers.js';
import { checkKeys, parseChoice } from '../names.js';
import { parseSeed, type SeedLike } from './seed.js';

/** Names one word for ever. Integers are decimal strings, so it survives `JSON.stringify`. */
export interface Address {
  readonly schema: 1;
  readonly generator: string;
  readonly family: string;
  /** One integer, or words separated by commas. Absent for the generator's published start. */
  readonly seed?: string;
  readonly stream: string;
  readonly substream?: string;
  /** How many words of the stream come before this one. */
  readonly position: string;
  /** Present if the stream may be read past its safe length. */
  readonly allowOverlap?: true;
}

/** Which words of a generator to give. */
export interface StreamChoice {
  /** The stream's index in its family; 0 if not given. */
  readonly stream?: IntegerLike;
  readonly family?: string;
  /** For the family `rngstreams` of mrg32k3a. */
  readonly substream?: IntegerLike;
  readonly seed?: SeedLike;
  /** Words to pass over at the start. */
  readonly skip?: IntegerLike;
  /** Read past the stream's safe length, where that is otherwise an error. */
  readonly allowOverlap?: boolean;
}

/** A checked choice. */
export interface Selection {
  readonly generator: Generator;
  readonly family: Family;
  readonly seed?: Seed;
  readonly origin: Origin;
  readonly stream: bigint;
  readonly substream?: bigint;
  readonly skip: bigint;
  readonly allowOverlap: boolean;
}

const STREAM_KEYS = ['family', 'seed', 'stream', 'substream', 'allowOverlap'];
export const CHOICE_KEYS: readonly string[] = [...STREAM_KEYS, 'skip'];

function chooseFamily(generator: Generator, { family, seed }: StreamChoice): Family {
  const seeded = seed === undefined ? undefined : generator.seeding.family;
  const names = generator.families.map(({ name }) => name);
  const name = parseChoice(family ?? seeded ?? generator.defaultFamily, names, `${generator.name} family`);
  if (seeded !== undefined && name !== seeded) {
    throw new InputError(`the family ${name} of ${generator.name} takes no seed; drop it or use the family ${seeded}`);
  }
  return generator.families[names.indexOf(name)];
}

function chooseSeed(generator: Generator, family: Family, seed: SeedLike | undefined): Seed | undefined {
  if (seed !== undefined) return parseSeed(generator, seed);
  return (generator.seeding.family ?? family.name) === family.name ? generator.seeding.fallback : undefined;
}

function chooseStream(generator: Generator, family: Family, given: IntegerLike): bigint {
  const stream = parseInteger(given, 'stream');
  if (stream < family.streams) return stream;
  const roomier = generator.families.find((other) => stream < other.streams);
  throw new InputError(
    `stream ${formatInteger(stream)} is outside ${generator.name}'s family ${family.name}, which has streams ` +
      `0..${formatInteger(family.streams - 1n)}` +
      (roomier ? `; the family ${roomier.name} has ${formatInteger(roomier.streams)}` : ''),
  );
}

function chooseSubstream({ name, substreams }: Family, given: IntegerLike): bigint {
  if (!substreams) throw new InputError(`the family ${name} has no substreams; mrg32k3a's family rngstreams does`);
  const substream = parseInteger(given, 'substream');
  if (substream < substreams.count) return substream;
  throw new InputError(`substream must be below ${formatInteger(substreams.count)}, not ${formatInteger(substream)}`);
}

export function select(name: string, choice: StreamChoice): Selection {
  const generator = findGenerator(name);
  const family = chooseFamily(generator, choice);
  const seed = chooseSeed(generator, family, choice.seed);
  const { stream = 0n, substream, skip = 0n, allowOverlap = false } = choice;
  if (typeof allowOverlap !== 'boolean') {
    throw new InputError(`allowOverlap must be true or false, not ${quote(allowOverlap)}`);
  }
  return {
    generator,
    family,
    seed,
    origin: generator.origin(seed),
    stream: chooseStream(generator, family, stream),
    substream: substream === undefined ? undefined : chooseSubstream(family, substream),
    skip: parseInteger(skip, 'skip'),
    allowOverlap,
  };
}

/** Checks an address, which may have come from a file, and gives the choice that continues from it. */
export function choiceOf(address: Address): StreamChoice {
  const given: unknown = address;
  if (typeof given === 'object' && given !== null && 'schema' in given && given.schema !== 1) {
    throw new InputError(`this address has schema ${quote(given.schema)}, and this version of prand reads schema 1`);
  }
  checkKeys(given, ['schema', 'generator', 'position', ...STREAM_KEYS], 'the address');
  const fields: Partial<Address> = address;
  for (const key of ['generator', 'family', 'stream', 'position'] as const) {
    if (typeof fields[key] !== 'string') throw new InputError(`the address needs ${quote(key)}, as a string`);
  }
  const { family, seed, stream, substream, position, allowOverlap } = address;
  return { family, seed, stream, substream, skip: parseInteger(position, 'position'), allowOverlap };
}

export function addressOf(selection: Selection, position: bigint): Address {
  const { generator, family, seed, stream, substream, allowOverlap } = selection;
  return {
    schema: 1,
    generator: generator.name,
    family: family.name,
    ...(seed && { seed: seed.join(',') }),
    stream: String(stream),
    ...(substream !== undefined && { substream: String(substream) }),
    position: String(position),
    ...(allowOverlap && { allowOverlap }),
  };
}

/** The command line's flags that choose an address's stream, by name. */
export function addressFlags({ family, seed, stream, substream }: Address): Record<string, string | undefined> {
  return { family, seed, stream, substream };
}

/** The stream of an address in words, such as `gm55, family long, stream 42`. */
export function describeAddress(address: Address): string {
  const parts = Object.entries(addressFlags(address));
  return [address.generator, ...parts.flatMap(([name, value]) => (value === undefined ? [] : `${name} ${value}`))].join(', ');
}
