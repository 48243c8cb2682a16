// Folders that hold the saved work of one job, and say in a manifest which job that is.
import fs from 'node:fs';
import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { errorCode, InputError, PrandError, quote } from '../base/errors.js';
import { isLockFile, lockFolder } from './lock.js';
import { systemCause } from './failure.js';
import { store } from './stored.js';

/** The first key in which two stored objects differ. */
export function firstDifference(earlier: object, now: object, ignored: readonly string[]): string | undefined {
  const [a, b] = [earlier, now].map((each) => JSON.parse(JSON.stringify(each)) as Record<string, unknown>);
  return Object.keys({ ...a, ...b }).find((key) => !ignored.includes(key) && !isDeepStrictEqual(a[key], b[key]));
}

/** A file that this process prints to, or one that is named as `tee` and schedulers are told to name theirs. */
function isLog(path: string): boolean {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  const printedTo = [1, 2]
    .map((fd) => fs.fstatSync(fd))
    .some(({ dev, ino }) => dev === stats?.dev && ino === stats.ino);
  return printedTo || (stats?.isFile() === true && /(^log(\.txt)?|\.(log|out|err))$/.test(basename(path)));
}

/**
 * Makes and locks a folder whose identity is in the file `manifest`, and returns the function that releases it.
 * `check` is called if that file is there, and otherwise the folder must hold nothing but logs.
 */
export async function claimFolder(
  folder: string,
  manifest: string,
  content: object,
  check: () => void | Promise<void>,
): Promise<() => void> {
  let release: (() => void) | undefined;
  try {
    fs.mkdirSync(folder, { recursive: true });
    release = lockFolder(folder);
    const names = fs.readdirSync(folder).filter((name) => !isLockFile(name) && !name.endsWith('.partial'));
    if (names.includes(manifest)) await check();
    else if (names.every((name) => isLog(join(folder, name)))) await store(join(folder, manifest), content);
    else throw new InputError(`the folder ${quote(folder, 400)} holds other files; choose an empty or new one`);
    return release;
  } catch (error) {
    release?.();
    if (error instanceof PrandError || !errorCode(error)) throw error;
    throw new InputError(`cannot use the folder ${quote(folder, 400)}: ${systemCause(error)}`);
  }
}

/** The manifest that the folders share. `what` names their kind of job in errors. */
export function sharedManifest<Manifest>(
  folders: readonly string[],
  read: (folder: string) => Manifest,
  differenceOf: (first: Manifest, other: Manifest) => string | undefined,
  what: string,
): Manifest {
  const [manifest, ...others] = folders.map((folder) => read(folder));
  others.forEach((other, i) => {
    const difference = differenceOf(manifest, other);
    if (!difference) return;
    throw new InputError(`${quote(folders[i + 1], 400)} is not part of the same ${what}: the ${difference} differs`);
  });
  return manifest;
}

export function differentRun(folder: string, difference: string): InputError {
  return new InputError(
    `the folder ${quote(folder, 400)} holds a different run (the ${difference} differs); choose another with --out`,
  );
}
