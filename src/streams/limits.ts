// How far a stream can be read, and what to say when that is not far enough.
import { InputError } from '../base/errors.js';
import { twinsAmong } from '../generators/engines/table.js';
import type { Family } from '../generators/generator.js';
import { generators } from '../generators/registry.js';
import { formatInteger, formatRoughly } from '../base/integers.js';
import type { Selection } from './selection.js';

function streamLength({ family, substream }: Selection): bigint {
  return substream !== undefined && family.substreams ? family.substreams.length : family.length;
}

/** The words of the resulting sequence that can be read, from position 0, without meeting another stream. */
export function safeLength(selection: Selection): bigint {
  const { first, stride } = selection.leapfrog ?? { first: 0n, stride: 1n };
  return ((streamLength(selection) - first + stride - 1n) / stride) * BigInt(selection.origins.length);
}

/** How far reading up to `end` goes into each underlying stream. */
function wordsNeeded({ leapfrog, origins }: Selection, end: bigint): bigint {
  const count = BigInt(origins.length);
  return leapfrog ? leapfrog.first + (end - 1n) * leapfrog.stride + 1n : (end + count - 1n) / count;
}

function lastStream({ stream, origins }: Selection): bigint {
  return stream + BigInt(origins.length - 1);
}

function longerChoice(selection: Selection, needed: bigint): string | undefined {
  const { generator, family, seed, substream } = selection;
  const stream = lastStream(selection);
  const fits = (other: Family): boolean => needed <= other.length && stream < other.streams;
  if (substream !== undefined && fits(family)) return 'a whole stream in place of a substream';
  const keepsSeed = !seed || generator.seeding.family === undefined;
  const sibling = keepsSeed ? generator.families.find(fits) : undefined;
  if (sibling) return `the family ${sibling.name} (${formatRoughly(sibling.length)} words a stream)`;
  for (const other of generators) {
    const found = other.families.find((each) => each.name === other.defaultFamily && fits(each));
    if (found) return `${other.name} in its family ${found.name} (${formatRoughly(found.length)} words a stream)`;
  }
  return undefined;
}

function lengthInWords(selection: Selection): string {
  const { generator, family, substream } = selection;
  const what = substream === undefined ? 'stream' : 'substream';
  return `a ${what} of ${generator.name}'s family ${family.name} is safe for ${formatRoughly(streamLength(selection))} words`;
}

/** Refuses to read up to position `end` if that passes the safe length and the choice does not allow it. */
export function checkLength(selection: Selection, end: bigint): void {
  if (selection.allowOverlap || end <= safeLength(selection)) return;
  const needed = wordsNeeded(selection, end);
  const cure = longerChoice(selection, needed);
  throw new InputError(
    `this needs ${formatRoughly(needed)} words of a stream, but ${lengthInWords(selection)}; ` +
      `${cure ? `use ${cure}, or ` : ''}accept the overlap with --allow-overlap (allowOverlap in the library)`,
  );
}

/** The warning of a job that goes on past the safe length. */
export function overlapWarning(selection: Selection): string {
  return `${lengthInWords(selection)}; this run goes past that, so its words may also belong to other streams`;
}

/** The defect of a family whose high indices run into its low ones. */
export function crowdingWarning({ name, crowded }: Family): string | undefined {
  return (
    crowded &&
    `streams of the family ${name} from ${crowded.from} up can overlap lower ones ` +
      `after ${formatInteger(crowded.length)} words`
  );
}

/** What a user should know about this choice before reading from it. */
export function warningsFor(selection: Selection): string[] {
  const { generator, family, seed, origins } = selection;
  const crowding = family.crowded && lastStream(selection) >= family.crowded.from ? crowdingWarning(family) : undefined;
  // Of many flawed streams, the first is enough.
  const flawed = origins.find(({ warning }) => warning)?.warning;
  const twins = twinsAmong(generator.table, Number(selection.stream), origins.length);
  return [crowding, flawed, twins, seed && generator.seeding.warning?.(seed)].filter(
    (warning) => warning !== undefined,
  );
}
