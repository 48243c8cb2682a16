// Reading a saved run back, from its result or from the finished tests of one or more folders.
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, quote } from '../../base/errors.js';
import { assemble } from './assemble.js';
import { formatTests } from '../results/test-numbers.js';
import { MANIFEST, readManifest, readResult, RESULT, runDifference, savedTest } from './folder.js';
import type { BatteryResult } from '../results/result.js';
import { sharedManifest } from '../../files/folder.js';

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

function merge(folders: readonly string[]): BatteryResult {
  const manifest = sharedManifest(folders, readManifest, runDifference, 'run');
  const entries = manifest.plan.map((test) => ({
    test,
    finished: folders.map((folder) => savedTest(folder, test.id)).find(Boolean),
  }));
  const missing = entries.filter(({ finished }) => !finished).map(({ test }) => test.number);
  return assemble(manifest, entries, {
    linearDegree: manifest.linearDegree,
    incomplete: missing.length > 0 ? `these tests are missing: ${formatTests(missing)}` : undefined,
    notes: manifest.notes,
    versions: manifest.versions,
    timings: { wallSeconds: 0, jobs: 0, resumedTests: entries.length - missing.length },
  });
}

/** Reads the JSON of `prand crush --json`, a run folder (finished or not), or the folders of a run's shards. */
export function loadRun(...paths: string[]): BatteryResult {
  if (paths.length === 1 && !isFolder(paths[0])) return readResult(paths[0]);
  const stray = paths.find((path) => !existsSync(join(path, MANIFEST)));
  if (stray !== undefined)
    throw new InputError(`${quote(stray, 400)} is not the folder of a prand run: it has no ${MANIFEST}`);
  return paths.length === 1 && existsSync(join(paths[0], RESULT)) ? readResult(join(paths[0], RESULT)) : merge(paths);
}
