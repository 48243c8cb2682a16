// A run folder: run.json says what it is a run of, each finished test has a file, and result.json comes last.
import { join } from 'node:path';
import { z } from 'zod';
import { InputError, quote } from '../../base/errors.js';
import { claimFolder, differentRun, firstDifference } from '../../files/folder.js';
import { decimal, flag, readIfWhole, readStored, store } from '../../files/stored.js';
import type { BatteryResult } from '../results/result.js';
import type { Checkpoints } from './schedule.js';
import { identityShape, resultShape, statisticShape, versionsShape } from '../results/shapes.js';
import type { Test } from '../batteries/test.js';

export const manifestShape = identityShape.extend({
  /** Absent for a source that cannot be read again. */
  fingerprint: z.string().optional(),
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
  statistics: z.array(statisticShape).min(1),
  cpuSeconds: z.number().optional(),
});

export const MANIFEST = 'run.json';
export const RESULT = 'result.json';

export function readManifest(folder: string): Manifest {
  return readStored(join(folder, MANIFEST), manifestShape, 'the manifest of a prand run');
}

export function readResult(path: string): BatteryResult {
  return readStored(path, resultShape, 'a prand result');
}

export function savedTest(folder: string, id: string, prefix = 'test'): z.infer<typeof finishedShape> | undefined {
  return readIfWhole(join(folder, `${prefix}-${id}.json`), finishedShape);
}

/** The saved tests and scans of a folder, under names that start with `prefix`. */
export function folderCheckpoints(folder: string, prefix = 'test'): Checkpoints {
  const path = (test: Test, suffix = ''): string => join(folder, `${prefix}-${test.id}${suffix}.json`);
  const at = <Saved extends { startWord: string }>(start: bigint, saved?: Saved): Saved | undefined =>
    saved?.startWord === String(start) ? saved : undefined;
  return {
    finished: (test, start) => at(start, savedTest(folder, test.id, prefix)),
    scanned: (test, start) => at(start, readIfWhole(path(test, '.scan'), scannedShape))?.length,
    saveFinished: (test, finished) => store(path(test), finished),
    saveScanned: (test, start, length) => store(path(test, '.scan'), { startWord: String(start), length }),
  };
}

/** How two manifests differ, if they do not describe the same run. */
export function runDifference(earlier: Manifest, now: Manifest): string | undefined {
  // Neither permission to overlap nor the name of a parameter file changes a word.
  const source = ({ source: { address, ...rest } }: Manifest): object => ({ ...address, ...rest });
  const key =
    firstDifference(source(earlier), source(now), ['allowOverlap', 'params']) ??
    firstDifference(earlier, now, ['source', 'versions', 'plan', 'notes', 'linearDegree']);
  return key === 'fingerprint' ? 'content of the input' : key;
}

export function claimRunFolder(folder: string, manifest: Manifest): Promise<() => void> {
  return claimFolder(folder, MANIFEST, manifest, () => {
    const difference = runDifference(readManifest(folder), manifest);
    if (difference) throw differentRun(folder, difference);
    if (manifest.fingerprint === undefined) {
      throw new InputError(
        `the folder ${quote(folder, 400)} holds an earlier run, and a pipe or command cannot resume; choose another with --out`,
      );
    }
  });
}

export async function saveResult(folder: string, result: BatteryResult): Promise<void> {
  await store(join(folder, RESULT), result);
}
