// One run at a time in a folder. The lock of a process that has died, even by kill -9, is taken over at once.
import fs from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { InputError, quote } from '../base/errors.js';
import { removeAbandoned } from './partial.js';
import { birth } from './process.js';

const LOCK = /^lock\.(\d+)\.(\w+)\.(.*)$/;

export function isLockFile(name: string): boolean {
  return LOCK.test(name);
}

/**
 * Takes the folder and returns the function that gives it back. Each claimant first makes a file of its own and then
 * looks for others, so two can both be refused but never both succeed.
 */
export function lockFolder(folder: string): () => void {
  const host = encodeURIComponent(hostname());
  const own = `lock.${process.pid}.${birth(process.pid) ?? 'alive'}.${host}`;
  const inUse = (holder: string): InputError =>
    new InputError(`the folder ${quote(folder, 400)} is in use by ${holder}`);
  if (fs.existsSync(join(folder, own))) throw inUse('this process');
  fs.writeFileSync(join(folder, own), '');
  const release = (): void => {
    fs.rmSync(join(folder, own), { force: true });
  };
  for (const name of fs.readdirSync(folder)) {
    const other = name === own ? null : LOCK.exec(name);
    if (!other) continue;
    if (other[3] === host && birth(Number(other[1])) !== other[2]) {
      fs.rmSync(join(folder, name), { force: true });
      continue;
    }
    release();
    throw inUse(
      other[3] === host
        ? `process ${other[1]}; wait for it or choose another folder`
        : `process ${other[1]} on ${other[3]}; if that has ended, delete the file ${name}`,
    );
  }
  removeAbandoned(folder);
  return release;
}
