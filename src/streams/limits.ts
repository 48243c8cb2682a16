// How far a stream can be read, and what to say when that is not far enough.
import { InputError } from '../errors.js';
import type { Family } from '../generators/generator.js';
import { generators } from '../generators/registry.js';
import { formatInteger, formatRoughly } from '../integers.js';
import type { Selection } from './address.js';

/** The words that can be read, from position 0, without meeting another stream. */
export function safeLength({ family, substream }: Selection): bigint {
  return substream !== undefined && family.substreams ? family.substreams.length : family.length;
}

function longerChoice({ generator, family, seed, stream, substream }: Selection, needed: bigint): string | undefined {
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
  return `a ${what} of ${generator.name}'s family ${family.name} is safe for ${formatRoughly(safeLength(selection))} words`;
}

/** Refuses to read up to position `end` if that passes the safe length and the choice does not allow it. */
export function checkLength(selection: Selection, end: bigint): void {
  if (selection.allowOverlap || end <= safeLength(selection)) return;
  const cure = longerChoice(selection, end);
  throw new InputError(
    `this needs ${formatRoughly(end)} words, but ${lengthInWords(selection)}; ` +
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
export function warningsFor({ family, stream }: Selection): string[] {
  const warning = family.crowded && stream >= family.crowded.from ? crowdingWarning(family) : undefined;
  return warning === undefined ? [] : [warning];
}
