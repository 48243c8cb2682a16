// A run folder: run.json says what it is a run of, each finished test has a file, and result.json comes last.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { firstDifference } from '../../files/folder.js';
import { decimal, flag, readIfWhole, readStored, store, type Stored } from '../../files/stored.js';
import { rejudged } from '../results/rejudge.js';
import type { BatteryResult } from '../results/result.js';
import type { Checkpoints } from './schedule.js';
import { identityShape, resultShape, statisticShape, versionsShape } from '../results/shapes.js';
import type { Test } from '../batteries/test.js';

export const manifestShape = identityShape.extend({
  /** Absent for a source that cannot be read again. */
  fingerprint: z.string().optional(),
  /** For a shard of a file's run: the SHA-256 of all the file, of which the fingerprint has only pieces. */
  content: z.string().optional(),
  linearDegree: z.number().optional(),
  versions: versionsShape,
  notes: z.array(z.string()).default([]),
  /** Enough of each test to report an unfinished run where TestU01 is not installed. */
  plan: z.array(
    z.object({
      id: z.string().regex(/^[\d-]+$/),
      number: z.number(),
      ntuple: z.number().optional(),
      name: z.string(),
      exposesDegree: z.number().optional(),
      unreliable: flag,
    }),
  ),
});
export type Manifest = z.infer<typeof manifestShape>;

const scannedShape = z.object({ startWord: decimal, length: z.number().int().min(0) });
const finishedShape = scannedShape.extend({
  words: z.number(),
  statistics: z.array(statisticShape).min(1).readonly(),
  cpuSeconds: z.number().optional(),
  /** Of the words that it read, where the source is a file. */
  sha256: z.string().optional(),
  /** Of what ran it; the manifest's if absent. */
  versions: versionsShape.optional(),
});
/** A finished test, as it is saved. `length` is how far after `startWord` the next test starts. */
export type Finished = Stored<typeof finishedShape>;

export const MANIFEST = 'run.json';
export const RESULT = 'result.json';

export function readManifest(folder: string): Manifest {
  return readStored(join(folder, MANIFEST), manifestShape, 'the manifest of a prand run');
}

export function savedTest(folder: string, id: string, prefix = 'test'): Finished | undefined {
  return readIfWhole(join(folder, `${prefix}-${id}.json`), finishedShape);
}

/** A saved test as it counts: judged from its p-values, and with the versions that made it. */
export function counted(finished: Finished, { battery, versions }: Pick<Manifest, 'battery' | 'versions'>): Finished {
  return { versions, ...finished, statistics: finished.statistics.map((each) => rejudged(battery, each)) };
}

/** The folder's whole tests in the order of their words, its scans, and whether it has work of any other kind. */
export function savedFiles(folder: string): {
  tests: { path: string; finished: Finished }[];
  scans: string[];
  others: boolean;
} {
  const entries = readdirSync(folder, { withFileTypes: true });
  const paths = (pattern: RegExp): string[] =>
    entries.flatMap(({ name }) => (pattern.test(name) ? join(folder, name) : []));
  const tests = paths(/^(test|retest\d+)-[\d-]+\.json$/).flatMap((path) => {
    const finished = readIfWhole(path, finishedShape);
    return finished ? { path, finished } : [];
  });
  // The sieve saves nothing but its result.
  const sieved = tests.length === 0 && Number(readIfWhole(join(folder, RESULT), resultShape)?.testedBytes) > 0;
  return {
    tests: tests.sort((a, b) => Number(BigInt(a.finished.startWord) - BigInt(b.finished.startWord))),
    scans: paths(/\.scan\.json$|^scans\.json$/),
    others: sieved || entries.some((entry) => entry.isDirectory()),
  };
}

/** The saved tests and scans of one round: 0 for the battery, and then its retests. */
export function folderCheckpoints(
  folder: string,
  run: Pick<Manifest, 'battery' | 'versions'>,
  round: number,
): Checkpoints {
  const prefix = round === 0 ? 'test' : `retest${round}`;
  const path = (test: Test, suffix = ''): string => join(folder, `${prefix}-${test.id}${suffix}.json`);
  const at = <Saved extends { startWord: string }>(start: bigint, saved?: Saved): Saved | undefined =>
    saved?.startWord === String(start) ? saved : undefined;
  return {
    finished(test, start) {
      const saved = at(start, savedTest(folder, test.id, prefix));
      return saved && counted(saved, run);
    },
    scanned: (test, start) => at(start, readIfWhole(path(test, '.scan'), scannedShape))?.length,
    saveFinished: (test, finished) => store(path(test), finished),
    saveScanned: (test, start, length) => store(path(test, '.scan'), { startWord: String(start), length }),
  };
}

/** How two manifests differ, if they do not describe the same run. */
export function runDifference(earlier: Manifest, now: Manifest): string | undefined {
  const source = ({ source: { address, inputFormat, ...rest } }: Manifest): object => ({
    ...{ ...address, ...rest },
    inputFormat: inputFormat === 'binary' ? undefined : inputFormat,
  });
  // The fingerprint tells files apart, whatever their names. Version 0.1.1 did not record the alignment.
  const ignored = ['allowOverlap', 'params', ...(earlier.source.align ? [] : ['align'])];
  const named = (['file', 'code', 'module'] as const).filter(
    (key) => earlier.source[key] && now.source[key] && now.fingerprint,
  );
  const key =
    firstDifference(source(earlier), source(now), [...ignored, ...named]) ??
    firstDifference(earlier, now, ['source', 'versions', 'plan', 'notes', 'linearDegree', 'content']);
  if (key !== 'fingerprint') return key;
  return now.source.file === undefined && !now.source.address ? "generator's source or output" : 'content of the input';
}

export async function saveResult(folder: string, result: BatteryResult): Promise<void> {
  await store(join(folder, RESULT), result);
}
