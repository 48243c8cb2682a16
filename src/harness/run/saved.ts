// Reading a saved run back, from its result or from the finished tests of one or more folders.
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { checkPaths } from '../../base/arguments.js';
import { InputError, quote } from '../../base/errors.js';
import { assemble } from './assemble.js';
import { formatTests } from '../../base/test-numbers.js';
import { counted, MANIFEST, readManifest, RESULT, runDifference, savedTest } from './folder.js';
import { checkStored, readIfWhole, readJson } from '../../files/stored.js';
import { rejudgedResult } from '../results/rejudge.js';
import type { BatteryResult, ViewsResult } from '../results/result.js';
import { resultShape, viewsShape } from '../results/shapes.js';
import { combineViews, viewsOf } from './views.js';
import { sharedManifest } from '../../files/folder.js';

const [RESULT_KIND, VIEWS_KIND] = ['a prand result', 'the result of --view all'];

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

const isOneFile = (paths: readonly string[]): boolean => paths.length === 1 && !isFolder(paths[0]);

function resultIn(path: string, value = readJson(path, RESULT_KIND)): BatteryResult {
  return rejudgedResult(checkStored(value, path, resultShape, RESULT_KIND));
}

function viewsIn(path: string, value = readJson(path, VIEWS_KIND)): ViewsResult {
  return combineViews(checkStored(value, path, viewsShape, VIEWS_KIND).runs.map(rejudgedResult));
}

function merge(folders: readonly string[]): BatteryResult {
  const manifest = sharedManifest(folders, readManifest, runDifference, 'run');
  const hashed = folders.filter((folder) => readManifest(folder).content);
  sharedManifest(hashed, readManifest, (a, b) => (a.content === b.content ? undefined : 'content of the input'), 'run');
  const entries = manifest.plan.map((test) => {
    const saved = folders.map((folder) => savedTest(folder, test.id)).find(Boolean);
    return { test, finished: saved && counted(saved, manifest) };
  });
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
  checkPaths(paths, 'what is to be loaded');
  if (isOneFile(paths)) return resultIn(paths[0]);
  const stray = paths.find((path) => !existsSync(join(path, MANIFEST)));
  if (stray !== undefined)
    throw new InputError(`${quote(stray, 400)} is not the folder of a prand run: it has no ${MANIFEST}`);
  // A result that is missing or torn is made again from the tests.
  const result = paths.length === 1 ? readIfWhole(join(paths[0], RESULT), resultShape) : undefined;
  return result ? rejudgedResult(result) : merge(paths);
}

/** As `loadRun`, for what `view: 'all'` saved. */
export function loadViews(...paths: string[]): ViewsResult {
  checkPaths(paths, 'what is to be loaded');
  if (isOneFile(paths)) return viewsIn(paths[0]);
  const foldersOf = (view: string): string[] => paths.map((path) => join(path, view));
  const views = viewsOf(loadRun(...foldersOf('plain')));
  const begun = (view: string): string[] => foldersOf(view).filter((folder) => existsSync(join(folder, MANIFEST)));
  return combineViews(
    views.flatMap((view) => (begun(view).length > 0 ? loadRun(...begun(view)) : [])),
    views.filter((view) => begun(view).length === 0),
  );
}

/** Whichever of the two the paths hold. A file is read only once, since it may be a pipe. */
export function loadRunOrViews(paths: readonly string[]): BatteryResult | ViewsResult {
  const [first] = paths;
  if (!isOneFile(paths)) return existsSync(join(first, 'plain', MANIFEST)) ? loadViews(...paths) : loadRun(...paths);
  const value = readJson(first, RESULT_KIND);
  return typeof value === 'object' && value !== null && 'runs' in value
    ? viewsIn(first, value)
    : resultIn(first, value);
}
