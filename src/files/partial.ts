// The hidden files that output is written to until it is whole. Each names its writer, so that one whose writer was
// killed outright can be told from one that is still growing.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { lazy } from '../base/lazy.js';
import { birth } from './process.js';

/** `.NAME.PID-RANDOM-BIRTH-HOST.partial`. Version 0.1.1 wrote no birth and no host. */
const PARTIAL = /^\.(.*)\.(\d+)-[a-z\d]*(?:-(\w+)-(\w*))?\.partial$/s;
/** Another machine's processes cannot be seen, so its files count as abandoned after a day without a write. */
const STALE_MILLISECONDS = 24 * 3600 * 1000;

const stem = (name: string): string => name.slice(0, 48);

const host = lazy(() => {
  const { hostname } = createRequire(import.meta.url)('node:os') as typeof import('node:os');
  return hostname().replace(/\W/g, '_').slice(0, 64);
});
const writer = lazy(() => `${birth(process.pid) ?? 'alive'}-${host()}`);

/** A new name beside `target`. */
export function partialPath(target: string): string {
  const unique = `${process.pid}-${Math.random().toString(36).slice(2, 8)}`;
  return join(dirname(target), `.${stem(basename(target))}.${unique}-${writer()}.partial`);
}

function isAbandoned(path: string, pid: number, born: string | undefined, machine = host()): boolean {
  if (machine !== host()) return Date.now() - fs.statSync(path).mtimeMs > STALE_MILLISECONDS;
  return born === undefined ? birth(pid) === undefined : birth(pid) !== born;
}

/** Removes the folder's partial files whose writers are gone: all of them, or those of the file `name`. */
export function removeAbandoned(folder: string, name?: string): void {
  const attempt = (action: () => void): void => {
    try {
      action();
    } catch {
      // What cannot be listed or removed, such as another user's file, does not stand in the way of new output.
    }
  };
  attempt(() => {
    for (const entry of fs.readdirSync(folder)) {
      const parts = PARTIAL.exec(entry);
      if (!parts || (name !== undefined && parts[1] !== stem(name))) continue;
      const path = join(folder, entry);
      attempt(() => {
        if (isAbandoned(path, Number(parts[2]), parts.at(3), parts.at(4))) fs.unlinkSync(path);
      });
    }
  });
}
