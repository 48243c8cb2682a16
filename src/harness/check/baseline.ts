// The committed record of each reproducible case, and how a run differs from it.
import { z } from 'zod';
import { firstDifference } from '../../files/folder.js';
import { decimal, readStored, store } from '../../files/stored.js';
import { type BatteryResult, VERDICTS } from '../results/result.js';
import { settingShape } from '../results/shapes.js';
import { digestWords } from '../sources/digest.js';
import type { Source } from '../sources/source.js';

const recordShape = settingShape.extend({
  name: z.string(),
  /** Of narrow values. Version 0.1.1 had them at the top of their words, and recorded nothing. */
  align: z.string().optional(),
  /** To show beside changed ones. */
  firstWords: z.array(z.number()),
  /** The SHA-256 of the words that each test read, as little-endian bytes. */
  digests: z.array(z.object({ test: z.number(), startWord: decimal, words: decimal, sha256: z.string() })).min(1),
  results: z.array(
    z.object({ test: z.number(), name: z.string(), p: z.number().nullable(), verdict: z.enum(VERDICTS) }),
  ),
});
export type CaseRecord = z.infer<typeof recordShape>;
export type Words = Pick<CaseRecord, 'firstWords' | 'digests'>;
export type Stretch = Omit<CaseRecord['digests'][number], 'sha256'>;

export function readBaseline(path: string): CaseRecord[] {
  return readStored(path, z.object({ cases: z.array(recordShape) }), 'a prand baseline').cases;
}

export function writeBaseline(path: string, cases: readonly CaseRecord[]): Promise<void> {
  return store(path, { cases }, 2);
}

const FIRST_WORDS = 4;

export async function firstWordsOf(source: Source): Promise<number[]> {
  const words: number[] = [];
  for await (const chunk of source.read(BigInt(source.info.skip), FIRST_WORDS)) words.push(...chunk);
  return words;
}

export function stretchesOf({ results }: BatteryResult): Stretch[] {
  return [...new Map(results.map(({ test, startWord, words }) => [startWord, { test, startWord, words }])).values()];
}

export async function digest(source: Source, stretches: readonly Stretch[], signal?: AbortSignal): Promise<Words> {
  const words: Words = { firstWords: await firstWordsOf(source), digests: [] };
  for (const stretch of stretches)
    words.digests.push({ ...stretch, sha256: await digestWords(source, stretch, signal) });
  return words;
}

export function recordOf(name: string, result: BatteryResult, words: Words): CaseRecord {
  const { battery, tests, ntuple, nb, bytes } = result;
  const results = result.results.map(({ test, name: statistic, p, verdict }) => ({
    test,
    name: statistic,
    p,
    verdict,
  }));
  return {
    name,
    battery,
    tests: tests?.slice(),
    ntuple,
    nb,
    bytes,
    align: result.source.align,
    ...words,
    results,
  };
}

/** Which part of the choice of tests differs from the record's. */
export function settingDifference(record: CaseRecord, setting: object): string | undefined {
  return firstDifference(record, setting, ['name', 'align', 'firstWords', 'digests', 'results']);
}

export function wordChanges(record: CaseRecord, now: Words): string[] {
  const changed = record.digests.filter(({ sha256 }, i) => now.digests[i].sha256 !== sha256);
  if (changed.length === 0) return [];
  const [before, after] = [record, now].map(({ firstWords }) => firstWords.join(' '));
  const [{ test, startWord, words }] = changed;
  const where =
    before === after
      ? `first among the ${words} from word ${startWord} (test ${test})`
      : `from the start: ${before} became ${after}`;
  return [
    `the words changed, ${where}; ${changed.length} of ${record.digests.length} tests read other words than in the baseline`,
  ];
}

/** Another maths library may move the last digits. */
const TOLERANCE = 1e-9;

export function valueChanges(record: CaseRecord, { results }: BatteryResult): string[] {
  if (results.length !== record.results.length)
    return [`there are ${results.length} statistics in place of ${record.results.length}`];
  return results.flatMap(({ test, name, p, verdict }, i) => {
    const before = record.results[i];
    const same = verdict === before.verdict && Math.abs((p ?? -1) - (before.p ?? -1)) <= TOLERANCE;
    return same
      ? []
      : `test ${test} ${name}: p was ${String(before.p)} (${before.verdict}), and is ${String(p)} (${verdict})`;
  });
}
