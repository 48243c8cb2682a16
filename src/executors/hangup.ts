// Whether a job goes on when its terminal closes. Node undoes what nohup does to SIGHUP before any script runs, so the
// only sign of nohup is its other effect: neither standard output nor standard error is a terminal.
import { fstatSync } from 'node:fs';
import { createRequire } from 'node:module';

let ignored = false;

export function isTerminal(fd: number): boolean {
  if (!fstatSync(fd).isCharacterDevice()) return false;
  return (createRequire(import.meta.url)('node:tty') as typeof import('node:tty')).isatty(fd);
}

/** Ignores SIGHUP from now on, unless this process writes to a terminal. */
export function outliveTerminal(): void {
  ignored = !isTerminal(2) && !isTerminal(1);
  if (ignored) process.on('SIGHUP', () => undefined);
}

/** If so, children need sessions of their own: a shell that closes sends SIGHUP to the job's whole process group. */
export function outlivesTerminal(): boolean {
  return ignored;
}
