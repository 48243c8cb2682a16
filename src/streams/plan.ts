// Whether so many streams of such a length can overlap, in exact arithmetic.
import { InputError } from '../base/errors.js';
import { twinsAmong } from '../generators/engines/table.js';
import type { Family, Generator } from '../generators/generator.js';
import { findGenerator, generators } from '../generators/registry.js';
import { type IntegerLike, parseInteger } from '../base/integers.js';
import { chooseFamily } from './selection.js';

/** The streams that a computation means to use. */
export interface PlanOptions {
  /** The plan uses streams 0 to one below this. */
  readonly streams: IntegerLike;
  /** The words taken from each. */
  readonly length: IntegerLike;
  /** The generator's default family if not given. */
  readonly family?: string;
}

/** Whether so many streams of such a length keep apart. Integers are decimal strings. */
export interface Plan {
  /** The generator's name. */
  readonly generator: string;
  /** The family's name. */
  readonly family: string;
  /** How many streams the plan uses, from index 0. */
  readonly streams: string;
  /** The words taken from each. */
  readonly length: string;
  /** Whether the family has that many streams. */
  readonly enoughStreams: boolean;
  /** True unless it is certain that no two of them, and no two orbits, share a word. */
  readonly canOverlap: boolean;
  /** Which two of the streams have parameter sets with one polynomial, if any do, as a clause. */
  readonly twins?: string;
  /** The greatest length at which that many streams do not overlap. */
  readonly longest?: string;
  /** Whether the plan also keeps within the family's stated safe length, so that prand runs it as it is. */
  readonly fits: boolean;
  /** If not, a family in which it does. */
  readonly alternative?: {
    /** The generator's name, which may be another than the plan's. */
    readonly generator: string;
    /** The family's name. */
    readonly family: string;
  };
  /** If the mirrored orbits link stream s with streams s + nearest … s + farthest of the plan; 0 is s itself. */
  readonly mirror?: {
    /** After so many words of the base sequence, half of each word's digits come back complemented. */
    readonly lag: string;
    /** The least distance in index of a linked stream. */
    readonly nearest: string;
    /** The greatest, which is included. */
    readonly farthest: string;
  };
}

const least = (values: readonly bigint[]): bigint => values.reduce((a, b) => (b < a ? b : a));

/** How far a stream goes before one of its orbits reaches where another orbit of any of the streams starts. */
function orbitRoom({ orbits }: Generator, family: Family, streams: bigint): bigint[] {
  const { stride } = family;
  return Array.from({ length: (orbits?.count ?? 1) - 1 }, (_, i) => BigInt(i + 1) * (orbits?.spacing ?? 0n)).flatMap(
    (apart) => {
      const last = family.start(streams - 1n);
      return last < apart || !stride ? apart - last : [apart % stride, stride - (apart % stride)];
    },
  );
}

/** Undefined where the streams have no known distance. */
function longestLength(generator: Generator, family: Family, streams: bigint): bigint | undefined {
  if (family.separate === 'seed' && streams > 1n) return undefined;
  if (twinsAmong(generator.table, 0, Number(streams))) return undefined;
  if (family.separate) return generator.period;
  const between = streams > 1n ? [family.closest?.(streams) ?? family.stride ?? 0n] : [];
  const around = generator.period - (family.start(streams - 1n) - family.start(0n));
  return least([generator.period, around, ...between, ...orbitRoom(generator, family, streams)]);
}

/** Word n + lag of stream s is word n' of stream s + d for some n, n' < length just if |d·stride − lag| < length. */
function mirrorLinks({ orbits }: Generator, family: Family, streams: bigint, length: bigint): Plan['mirror'] {
  const lag = orbits?.mirrorLag;
  const stride = family.start(1n);
  if (lag === undefined) return undefined;
  const nearest = lag < length ? 0n : (lag - length) / stride + 1n;
  const farthest = least([(lag + length - 1n) / stride, streams - 1n]);
  return nearest <= farthest ? { lag: String(lag), nearest: String(nearest), farthest: String(farthest) } : undefined;
}

function fitsIn(generator: Generator, family: Family, streams: bigint, length: bigint): boolean {
  if (streams > family.streams || length > family.length) return false;
  return length <= (longestLength(generator, family, streams) ?? 0n);
}

export function planFor(generator: Generator, options: PlanOptions): Plan {
  const family = chooseFamily(generator, { family: options.family });
  const [streams, length] = [parseInteger(options.streams, 'streams'), parseInteger(options.length, 'length')];
  if (streams === 0n || length === 0n) throw new InputError('a plan needs at least one stream and one word');
  const enoughStreams = streams <= family.streams;
  const longest = enoughStreams ? longestLength(generator, family, streams) : undefined;
  const fits = fitsIn(generator, family, streams, length);
  // After the generator's own families comes the one that suits most work.
  const choices = [generator, findGenerator('philox4x32'), ...generators].flatMap((each) =>
    each.families.map((one) => ({ each, one })),
  );
  const other = fits ? undefined : choices.find(({ each, one }) => fitsIn(each, one, streams, length));
  return {
    ...{ generator: generator.name, family: family.name, streams: String(streams), length: String(length) },
    enoughStreams,
    canOverlap: longest === undefined || length > longest,
    twins: twinsAmong(generator.table, 0, Number(streams)),
    longest: longest?.toString(),
    fits,
    alternative: other && { generator: other.each.name, family: other.one.name },
    mirror: enoughStreams ? mirrorLinks(generator, family, streams, length) : undefined,
  };
}
