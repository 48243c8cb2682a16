// Checking a user's choice of stream.
import { InputError, quote } from '../base/errors.js';
import type { Family, Generator, Origin, Seed } from '../generators/generator.js';
import { notCarried, type ParameterTable } from '../generators/engines/table.js';
import { findGenerator, generatorsTaking } from '../generators/registry.js';
import { formatInteger, type IntegerLike, parseFraction, parseInteger, parseRange } from '../base/integers.js';
import { parseChoice } from '../base/names.js';
import { parseSeed, type SeedLike } from './seed.js';

/** Which words of a generator to give. */
export interface StreamChoice {
  /** The stream's index in its family; 0 if not given. */
  readonly stream?: IntegerLike;
  /** How the sequence is cut into streams. `generatorInfo` lists the families, and marks the default. */
  readonly family?: string;
  /** For the family `rngstreams` of mrg32k3a: the index of a block of 2^76 words in the stream, from 0. */
  readonly substream?: IntegerLike;
  /** Another starting point. To keep runs apart, give each its own `stream`, not its own seed. */
  readonly seed?: SeedLike;
  /** `'I/K'` gives only words I, I + K, I + 2K, … of the stream. */
  readonly leapfrog?: string;
  /** `'A..B'`, in place of `stream`, gives one word from each of those streams in turn. */
  readonly interleave?: string;
  /** Words of the resulting sequence to pass over at the start. */
  readonly skip?: IntegerLike;
  /** Read past the stream's safe length, where that is otherwise an error. */
  readonly allowOverlap?: boolean;
}

/** A checked choice. */
export interface Selection {
  readonly generator: Generator;
  readonly family: Family;
  readonly seed?: Seed;
  /** That of each stream in use, from `stream` up. */
  readonly origins: readonly Origin[];
  readonly stream: bigint;
  readonly interleaved: boolean;
  readonly leapfrog?: { readonly first: bigint; readonly stride: bigint };
  readonly substream?: bigint;
  readonly skip: bigint;
  readonly allowOverlap: boolean;
}

export const STREAM_KEYS = ['family', 'seed', 'stream', 'substream', 'leapfrog', 'interleave', 'allowOverlap'] as const;
export const CHOICE_KEYS = [...STREAM_KEYS, 'skip'] as const;

export function chooseFamily(generator: Generator, { family, seed }: StreamChoice): Family {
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

export function chooseStream(generator: Generator, family: Family, given: IntegerLike): bigint {
  const stream = parseInteger(given, 'stream');
  if (stream < family.streams) return stream;
  if (generator.table?.partial) throw notCarried(stream);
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

/** All their states are held at once, which for the largest is 5.6 kB each. */
const MOST_INTERLEAVED = 65536;
const MOST_STATE_WORDS = 1 << 23;

function chooseStreams(generator: Generator, family: Family, { stream, interleave, leapfrog }: StreamChoice): bigint[] {
  if (interleave === undefined) return [chooseStream(generator, family, stream ?? 0n)];
  if (stream !== undefined) throw new InputError('--interleave names its own streams: drop --stream');
  if (leapfrog !== undefined) throw new InputError('give either --leapfrog or --interleave, not both');
  const { first, last } = parseRange(interleave, 'interleave');
  const count = chooseStream(generator, family, last) - first + 1n;
  const most = Math.min(MOST_INTERLEAVED, Math.floor(MOST_STATE_WORDS / generator.origin([1n], first).state.length));
  if (count > most)
    throw new InputError(`at most ${most} streams of ${generator.name} can be interleaved, not ${count}`);
  return Array.from({ length: Number(count) }, (_, i) => first + BigInt(i));
}

function chooseLeapfrog(text: string): Selection['leapfrog'] {
  const { part: first, whole: stride } = parseFraction(text, 'leapfrog');
  if (first >= stride)
    throw new InputError(`in leapfrog I/K, I counts from 0 and must be below K, unlike ${quote(text)}`);
  return { first, stride };
}

/** The generator of that name, with the user's table if it takes one. */
export function chooseGenerator(name: string, table: ParameterTable | undefined): Generator {
  const generator = findGenerator(name);
  if (!table) return generator;
  const withTable = generator.withTable?.(table);
  if (withTable) return withTable;
  const takers = generatorsTaking(table.kind).map(({ name }) => name);
  throw new InputError(
    generator.tableKind
      ? `${quote(table.name, 400)} holds ${table.kind} sets, which are for ${takers.join(' and ')}, not ${generator.name}`
      : `${generator.name} takes no --params; ${takers.join(' and ')} ${takers.length > 1 ? 'do' : 'does'}`,
  );
}

export function select(name: string, choice: StreamChoice, table?: ParameterTable): Selection {
  const generator = chooseGenerator(name, table);
  if (generator.withTable && !table) {
    const other = generator.tableKind === 'dcmt' ? 'which "prand mt-create" makes' : 'or use mtgp32-3217';
    throw new InputError(`${generator.name} needs a table of parameter sets: give --params FILE, ${other}`);
  }
  const family = chooseFamily(generator, choice);
  const seed = chooseSeed(generator, family, choice.seed);
  const { substream, leapfrog, skip = 0n, allowOverlap = false } = choice;
  if (typeof allowOverlap !== 'boolean') {
    throw new InputError(`allowOverlap must be true or false, not ${quote(allowOverlap)}`);
  }
  const streams = chooseStreams(generator, family, choice);
  const first = generator.origin(seed, streams[0]);
  const origins = streams.map((stream, i) => (family.separate && i > 0 ? generator.origin(seed, stream) : first));
  if (origins.some(({ engine }) => engine.kernel !== first.engine.kernel)) {
    throw new InputError('only parameter sets of one exponent can be interleaved');
  }
  return {
    generator,
    family,
    seed,
    origins,
    stream: streams[0],
    interleaved: choice.interleave !== undefined,
    leapfrog: leapfrog === undefined ? undefined : chooseLeapfrog(leapfrog),
    substream: substream === undefined ? undefined : chooseSubstream(family, substream),
    skip: parseInteger(skip, 'skip'),
    allowOverlap,
  };
}

/** The same choice with another stream, from a position. */
export function withStream(selection: Selection, given: IntegerLike, skip = selection.skip): Selection {
  const { generator, family, seed, origins, interleaved } = selection;
  if (interleaved) throw new InputError('interleaved streams have no sibling');
  const stream = chooseStream(generator, family, given);
  return { ...selection, stream, skip, origins: family.separate ? [generator.origin(seed, stream)] : origins };
}
