// All printing. It uses the descriptors and never process.stdout, which would make a pipe non-blocking under `gen`.
import { writeSync } from 'node:fs';
import { errorCode } from '../base/errors.js';
import { lazy } from '../base/lazy.js';
import { isTerminal } from '../executors/hangup.js';
import { writeFailure } from '../files/failure.js';
import { stdoutDescriptor } from '../files/stdout.js';
import { type Palette, PLAIN, printable } from '../report/text.js';

function write(fd: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(fd, bytes, done);
    } catch (error) {
      if (errorCode(error) === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      else if (errorCode(error) === 'EPIPE' || fd === 2) return;
      else throw writeFailure('standard output', error);
    }
  }
}

const canDraw = (fd: number): boolean => process.env.TERM !== 'dumb' && isTerminal(fd);

export const showsProgress = lazy(() => canDraw(2));

let liveLines = 0;
let drawnAt = 0;

/** Removes the live status. */
export function clearStatus(): void {
  if (liveLines > 0) write(2, `\r${'\x1b[A'.repeat(liveLines - 1)}\x1b[J`);
  liveLines = 0;
}

/** Shows lines that the next call replaces, at most ten times a second, and only on a terminal. */
export function showStatus(lines: () => string[]): void {
  if (performance.now() - drawnAt < 100 || !showsProgress()) return;
  drawnAt = performance.now();
  const width = (process.stderr.columns || 80) - 1;
  const shown = lines().map((line) => printable(line).slice(0, width));
  clearStatus();
  write(2, shown.join('\n'));
  liveLines = shown.length;
}

export function progressBar(fraction: number): string {
  const percent = Math.floor(100 * Math.min(1, fraction));
  return `[${'#'.repeat(percent / 5).padEnd(20, '-')}] ${String(percent).padStart(3)}%`;
}

/** Text on stdout, as it is. */
export function emit(text: string): void {
  clearStatus();
  write(stdoutDescriptor(), text);
}

export function print(text: string): void {
  emit(`${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

/** A line on stderr. */
export function say(text: string): void {
  clearStatus();
  write(2, `${printable(text)}\n`);
}

export function note(text: string): void {
  say(`prand: ${text}`);
}

const warned = new Set<string>();

/** Each warning is given once, however many parts of a job raise it. */
export function warn(text: string): void {
  if (!warned.has(text)) note(`warning: ${text}`);
  warned.add(text);
}

/** Colours for stdout. */
export async function palette(): Promise<Palette> {
  if (process.env.NO_COLOR || !canDraw(stdoutDescriptor())) return PLAIN;
  const { Chalk } = await import('chalk');
  return new Chalk({ level: 1 });
}
