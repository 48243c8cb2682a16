// The eight toral generators of PRAND (Barash and Shchur, Computer Physics Communications 185 (2014) 1343): a table of
// constants for the one engine of engines/toral.ts. They are for simulation, not for cryptography.
import { applyJump, jumpCoefficients } from '../algebra/modular.js';
import { InputError } from '../base/errors.js';
import { lazy } from '../base/lazy.js';
import { type Family, type Generator, type Origin, type Seed, spaced } from './generator.js';
import { splitMix64 } from './engines/splitmix.js';
import { packResidues, toralEngine, toralRecurrence, type ToralRule } from './engines/toral.js';

interface ToralConstants extends ToralRule {
  readonly aliases: readonly string[];
  /** The published modulus is g = 2^twos·p. Every orbit value is a multiple of 2^twos, and the engine holds the rest. */
  readonly twos: bigint;
  /** x(0) and x(1) of the master sequence. */
  readonly first: readonly bigint[];
  /** Orbit i starts at x((i + 1)·spacing). */
  readonly spacing: bigint;
  readonly equidistribution: number;
  readonly families: readonly Family[];
  readonly defaultFamily: string;
  readonly quirks?: readonly string[];
}

const ONE_BIT = { digitBits: 1, positions: Array.from({ length: 32 }, (_, i) => i) };
const FOUR_BITS = { digitBits: 4, positions: [0, 8, 16, 24, 4, 12, 20, 28] };
const THREE_BITS = { digitBits: 3, positions: [6, 14, 22, 30, 3, 11, 19, 27, 0, 8, 16, 24] };

/** The three families that the generators with 29- and 31-bit primes share, given the count of the longest. */
function threeFamilies(longStreams: bigint): Pick<ToralConstants, 'families' | 'defaultFamily'> {
  return {
    families: [
      spaced('short', 82927047n, longStreams * 10n ** 4n, 8n * 10n ** 7n),
      spaced('medium', 8799201913n, longStreams * 10n ** 2n, 8n * 10n ** 9n),
      spaced('long', 828317697521n, longStreams, 8n * 10n ** 11n),
    ],
    defaultFamily: 'medium',
  };
}

const GQ58 = {
  bits: 29,
  deficit: 3,
  twos: 29n,
  k: 8,
  q: 48,
  digit: 'floor',
  equidistribution: 200,
  quirks: ['gq58x1, gq58x3 and gq58x4 read one and the same cycle, so do not mix them in one computation.'],
} as const;

const TABLE: readonly ToralConstants[] = [
  {
    name: 'gm19',
    aliases: ['gm19.1'],
    ...{ bits: 19, deficit: 1, twos: 0n, k: 15, q: 28, digit: 'top', ...ONE_BIT },
    first: [514932n, 127293n],
    spacing: 8382841959n,
    equidistribution: 129,
    families: [spaced('standard', 6927047n, 1000n, 6n * 10n ** 6n)],
    defaultFamily: 'standard',
    quirks: ['Its streams are very short: SmallCrush alone reads 38 times the safe length.'],
  },
  {
    name: 'gm29',
    aliases: ['gm29.1'],
    ...{ bits: 29, deficit: 3, twos: 0n, k: 4, q: 2, digit: 'top', ...ONE_BIT },
    first: [514932n, 127293n],
    spacing: 9007198285571818n,
    equidistribution: 200,
    ...threeFamilies(10n ** 4n),
    quirks: ['As in PRAND, a digit is 1 from 2^28, not from 2^28-1 as published. This changes one word in 1.7e7.'],
  },
  {
    name: 'gm31',
    aliases: ['gm31.1'],
    ...{ bits: 31, deficit: 1, twos: 0n, k: 11, q: 14, digit: 'top or zero', ...ONE_BIT },
    first: [554937932n, 1253942293n],
    spacing: 144115183781032008n,
    equidistribution: 210,
    ...threeFamilies(10n ** 5n),
    quirks: ['As in PRAND, the residue 0 gives the digit 1, not 0 as published. This changes one word in 6.7e7.'],
  },
  {
    name: 'gm55',
    aliases: ['gm55.4'],
    ...{ bits: 51, deficit: 129, twos: 4n, k: 256, q: 176, digit: 'floor', ...FOUR_BITS },
    first: [28095259779705741n, 24301914064943594n],
    spacing: 142610692292298529161466438100n,
    equidistribution: 350,
    families: [
      spaced('short', 20669825409n, 10n ** 18n, 10n ** 10n),
      {
        ...spaced('long', 147573952592375617039n, 4n * 10n ** 9n, 10n ** 20n),
        // Orbit i of stream s + 966367640 repeats orbit i + 1 of stream s.
        crowded: { from: 966367640n, length: 13n * 10n ** 16n },
      },
    ],
    defaultFamily: 'long',
    quirks: ["The words are those of PRAND's portable routine. Its SSE routine differs in one word in 3e11."],
  },
  {
    name: 'gm61',
    aliases: ['gm61.1'],
    ...{ bits: 61, deficit: 1, twos: 0n, k: 24, q: 74, digit: 'top', ...ONE_BIT },
    first: [463729159099860932n, 2069432424142811205n],
    spacing: 166153499473114473037353244422573989n,
    equidistribution: 415,
    families: [
      {
        name: 'standard',
        streams: 18n * 10n ** 18n,
        length: 10n ** 10n,
        // PRAND's 64-bit product overflows, so the start falls back by 2^64 four times.
        start: (stream) => stream * 20669825409n - ((((stream / 892447987n) * 4193950067n) >> 64n) << 64n),
        closest: (streams) => (streams > 3925358994684282303n ? 4193950067n : 20669825409n),
        crowded: { from: 3925358994684282303n, length: 4193950067n },
      },
      spaced('long', 36893488147419105931204111n, 4n * 10n ** 9n, 3n * 10n ** 25n),
    ],
    defaultFamily: 'long',
    quirks: ["The words are those of PRAND's portable routine. Its SSE routine differs in one word in 7e16."],
  },
  {
    name: 'gq58x1',
    aliases: ['gq58.1'],
    ...{ ...GQ58, ...ONE_BIT },
    first: [100152853817629549n, 132388305121829306n],
    spacing: 9003035591327124n,
    ...threeFamilies(10n ** 4n),
  },
  {
    name: 'gq58x3',
    aliases: ['gq58.3'],
    ...{ ...GQ58, ...THREE_BITS },
    first: [100142853817629549n, 133388305121829306n],
    spacing: 24014539279611495n,
    ...threeFamilies(2n * 10n ** 4n),
  },
  {
    name: 'gq58x4',
    aliases: ['gq58.4'],
    ...{ ...GQ58, ...FOUR_BITS },
    first: [100152853817629549n, 132388305121829306n],
    spacing: 35048736516210783n,
    ...threeFamilies(3n * 10n ** 4n),
  },
];

/**
 * Half a period negates the master sequence. Where half of the orbits span almost half a period, the other half
 * therefore repeat them, complemented, this many words later.
 */
function mirrorLag({ positions, spacing }: ToralConstants, period: bigint): bigint | undefined {
  const lag = period / 2n - BigInt(positions.length / 2) * spacing;
  return lag < spacing ? lag : undefined;
}

function mirrorWeakness({ families }: ToralConstants, lag: bigint): string {
  const within = families.find((family) => lag < family.length);
  const inside = within ? `, and lies inside a single stream of the family ${within.name}` : '';
  return (
    `Mirrored orbits: half of each word's digits come back complemented ${lag} words later. ` +
    `That lag links different streams${inside}.`
  );
}

function toralGenerator(constants: ToralConstants): Generator {
  const { name, bits, deficit, twos, positions, digitBits } = constants;
  const { modulus: p, multipliers } = toralRecurrence(constants);
  const period = p * p - 1n;
  const engine = toralEngine(constants);
  const master = { modulus: p << twos, multipliers };
  const nextOrbit = lazy(() => jumpCoefficients(master, constants.spacing));
  const lag = mirrorLag(constants, period);

  function firstTerms(seed: Seed | undefined): readonly bigint[] {
    if (!seed) return constants.first;
    const terms = splitMix64(seed[0]).map((word) => word % master.modulus);
    if (terms.every((term) => term % p === 0n)) {
      throw new InputError(`seed ${seed[0]} gives ${name} the all-zero state; choose another`);
    }
    return terms;
  }

  /** Many streams are often opened with one seed, and this is most of the work of opening one. */
  let last: { seed: bigint | undefined; origin: Origin } | undefined;

  function origin(seed: Seed | undefined): Origin {
    if (last && last.seed === seed?.[0]) return last.origin;
    let terms = firstTerms(seed);
    const orbits = positions.flatMap(() => (terms = applyJump(master, nextOrbit(), terms)));
    last = { seed: seed?.[0], origin: { engine, state: packResidues(orbits.map((value) => value >> twos)) } };
    return last.origin;
  }

  return {
    name,
    aliases: constants.aliases,
    summary: `toral, ${positions.length} orbits of ${digitBits}-bit digits modulo 2^${bits}-${deficit}`,
    reference: 'Barash and Shchur, Computer Physics Communications 185 (2014) 1343',
    period,
    equidistribution: constants.equidistribution,
    orbits: { count: positions.length, spacing: constants.spacing, mirrorLag: lag },
    weaknesses: [...(lag === undefined ? [] : [mirrorWeakness(constants, lag)]), ...(constants.quirks ?? [])],
    families: constants.families,
    defaultFamily: constants.defaultFamily,
    seeding: { help: 'one integer below 2^64', limit: 2n ** 64n },
    origin,
  };
}

export const toralGenerators: readonly Generator[] = TABLE.map(toralGenerator);
