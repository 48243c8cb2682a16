// Taking a run's folder: saved tests count only if they are of this very run, on these very words.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError, quote } from '../../base/errors.js';
import { claimFolder, differentRun } from '../../files/folder.js';
import { readIfWhole, store } from '../../files/stored.js';
import { digestWords } from '../sources/digest.js';
import { withSource } from '../sources/open.js';
import type { Source } from '../sources/source.js';
import {
  folderCheckpoints,
  MANIFEST,
  type Manifest,
  manifestShape,
  readManifest,
  RESULT,
  runDifference,
  savedFiles,
} from './folder.js';
import { asReleased } from './released.js';
import { keepingAlignment, type RunRequest } from './request.js';
import { manifestOf, type OpenRun, versionsOf } from './run.js';
import type { Checkpoints } from './schedule.js';

/** Larger files would take each shard too long to read whole. */
const LARGEST_HASHED = 2 ** 34;

/** The request with the alignment of narrow values that the folder's run has. */
export function alignedWith(folder: string, request: RunRequest): RunRequest {
  const earlier = readIfWhole(join(folder, MANIFEST), manifestShape);
  return earlier && savedFiles(folder).tests.length > 0 ? keepingAlignment(request, earlier.source) : request;
}

/** A file can change under its name, so each of its saved tests has a digest of the words that it read. */
function hasDigests({ request, source }: OpenRun): boolean {
  return request.source.origin.kind === 'file' && source.fingerprint !== undefined;
}

/** A source that goes in order is opened a second time, to follow behind the tests. */
function withRereading<Result>(run: OpenRun, job: (source: Source) => Promise<Result>): Promise<Result> {
  return run.source.seekable ? job(run.source) : withSource(run.request.source, run.listeners.signal, job);
}

/** Gives the job the saved tests of each round: 0 for the battery, and then its retests. */
export function withCheckpoints<Result>(
  run: OpenRun,
  folder: string,
  job: (checkpoints: (round: number) => Checkpoints) => Promise<Result>,
): Promise<Result> {
  const versions = versionsOf(run.battery);
  const earlier = readIfWhole(join(folder, MANIFEST), manifestShape)?.versions ?? versions;
  const checkpoints =
    (again?: Source) =>
    (round: number): Checkpoints => {
      const saved = folderCheckpoints(folder, { ...run.request.setting, versions: earlier }, round);
      return {
        ...saved,
        async saveFinished(test, finished) {
          const sha256 = again && (await digestWords(again, finished, run.listeners.signal));
          await saved.saveFinished(test, { ...finished, sha256, versions });
        },
      };
    };
  return hasDigests(run) ? withRereading(run, (again) => job(checkpoints(again))) : job(checkpoints());
}

/** Version 0.1.1 saved no digests. Its tests get them if the file has not changed since it began, and else run again. */
async function verifyFile(run: OpenRun, folder: string, earlier: Manifest): Promise<void> {
  const { tests, scans } = savedFiles(folder);
  const { signal, onNote } = run.listeners;
  const released = asReleased(run.request);
  const untouched = (released?.changedAt ?? Infinity) <= fs.statSync(join(folder, MANIFEST)).mtimeMs;
  if (tests.some(({ finished }) => !finished.sha256) && released?.fingerprint !== earlier.fingerprint) {
    throw differentRun(folder, 'content or time of the input');
  }
  onNote?.('checking that the saved tests read the same words');
  await withRereading(run, async (again) => {
    for (const { path, finished } of tests) {
      const sha256 = await digestWords(again, finished, signal);
      if (finished.sha256 === sha256) continue;
      if (finished.sha256) throw differentRun(folder, 'content of the input');
      if (untouched) await store(path, { ...finished, sha256 });
      else fs.rmSync(path);
    }
  });
  // No digest covers the words of a scan.
  for (const path of scans) fs.rmSync(path);
}

/** Shards read different words, so only a digest of the whole file shows that they all had the same one. */
async function contentOf({ request, listeners: { signal } }: OpenRun): Promise<string | undefined> {
  const { origin } = request.source;
  const path = origin.kind === 'file' ? resolve(origin.cwd, origin.path) : undefined;
  if (path === undefined || fs.statSync(path).size > LARGEST_HASHED) return undefined;
  const hash = createHash('sha256');
  for await (const piece of fs.createReadStream(path, { highWaterMark: 1 << 20, signal })) hash.update(piece as Buffer);
  return hash.digest('hex');
}

/** Makes and locks the folder, and returns the function that releases it. */
export async function claimRunFolder(run: OpenRun, folder: string, isShard: boolean): Promise<() => void> {
  const manifest = { ...manifestOf(run), content: isShard ? await contentOf(run) : undefined };
  return claimFolder(folder, MANIFEST, manifest, async () => {
    const earlier = readManifest(folder);
    const { tests, scans, others } = savedFiles(folder);
    const verified = hasDigests(run) && earlier.fingerprint !== undefined && tests.length > 0;
    const difference = runDifference(earlier, verified ? { ...manifest, fingerprint: earlier.fingerprint } : manifest);
    if ((difference ?? !manifest.fingerprint) && tests.length === 0 && !others) {
      // The earlier run saved nothing, as after a mistyped command.
      for (const path of scans) fs.rmSync(path);
      await store(join(folder, MANIFEST), manifest);
    } else if (difference) {
      throw differentRun(folder, difference);
    } else if (manifest.fingerprint === undefined) {
      throw new InputError(
        `the folder ${quote(folder, 400)} holds an earlier run, and input that may differ each time cannot resume; choose another with --out`,
      );
    } else if (verified) {
      await verifyFile(run, folder, earlier);
      await store(join(folder, MANIFEST), { ...manifest, versions: earlier.versions });
    }
    // A run that stops early must not leave an older result to speak for it. The sieve's is all that it has saved.
    if (manifest.battery !== 'sieve' || !others) fs.rmSync(join(folder, RESULT), { force: true });
  });
}
