// A run folder: run.json says what it is a run of, each finished test has a file, and result.json comes last.
import fs from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { InputError, PrandError, quote } from '../errors.js';
import { systemCause } from '../output/sink.js';
import { isLockFile, lockFolder } from './lock.js';
import type { BatteryResult } from './result.js';
import type { Memory } from './schedule.js';
import { decimal, identityShape, readStored, resultShape, statisticShape, store } from './stored.js';
import type { Test } from './test.js';

export const manifestShape = identityShape.extend({
  /** Absent for a source that cannot be read again. */
  fingerprint: z.string().optional(),
  linearDegree: z.number().optional(),
  versions: z.record(z.string(), z.string()),
  /** Enough of each test to report an unfinished run where TestU01 is not installed. */
  plan: z.array(
    z.object({
      id: z.string().regex(/^[\d-]+$/),
      number: z.number(),
      ntuple: z.number().optional(),
      name: z.string(),
      exposesDegree: z.number().optional(),
      unreliable: z.literal(true).optional(),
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

function readIfWhole<Value>(path: string, shape: z.ZodType<Value>): Value | undefined {
  try {
    return readStored(path, shape, 'a saved test');
  } catch {
    // Missing or damaged: the work is simply done again.
    return undefined;
  }
}

export function savedTest(folder: string, id: string, prefix = 'test'): z.infer<typeof finishedShape> | undefined {
  return readIfWhole(join(folder, `${prefix}-${id}.json`), finishedShape);
}

/** The saved tests and scans of a folder, under names that start with `prefix`. */
export function folderMemory(folder: string, prefix = 'test'): Memory {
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

/** The first key in which two stored objects differ. */
export function firstDifference(earlier: object, now: object, ignored: readonly string[]): string | undefined {
  const [a, b] = [earlier, now].map((each) => JSON.parse(JSON.stringify(each)) as Record<string, unknown>);
  return Object.keys({ ...a, ...b }).find((key) => !ignored.includes(key) && !isDeepStrictEqual(a[key], b[key]));
}

/** How two manifests differ, if they do not describe the same run. */
export function runDifference(earlier: Manifest, now: Manifest): string | undefined {
  // Permission to overlap changes no word.
  const source = ({ source: { address, ...rest } }: Manifest): object => ({ ...address, ...rest });
  const key =
    firstDifference(source(earlier), source(now), ['allowOverlap']) ??
    firstDifference(earlier, now, ['source', 'versions', 'plan', 'linearDegree']);
  return key === 'fingerprint' ? 'content of the input' : key;
}

/**
 * Makes and locks a folder whose identity is in the file `manifest`, and returns the function that releases it.
 * `check` is called if that file is there, and otherwise the folder must be empty.
 */
export async function claimFolder(folder: string, manifest: string, content: object, check: () => void): Promise<() => void> {
  let release: (() => void) | undefined;
  try {
    fs.mkdirSync(folder, { recursive: true });
    release = lockFolder(folder);
    const names = fs.readdirSync(folder).filter((name) => !isLockFile(name) && !name.endsWith('.partial'));
    if (names.includes(manifest)) check();
    else if (names.length === 0) await store(join(folder, manifest), content);
    else throw new InputError(`the folder ${quote(folder, 400)} holds other files; choose an empty or new one`);
    return release;
  } catch (error) {
    release?.();
    if (error instanceof PrandError) throw error;
    throw new InputError(`cannot use the folder ${quote(folder, 400)}: ${systemCause(error)}`);
  }
}

export function differentRun(folder: string, difference: string): InputError {
  return new InputError(
    `the folder ${quote(folder, 400)} holds a different run (the ${difference} differs); choose another with --out`,
  );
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
