// Bytes from a program that prand starts.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { RunError } from '../../../base/errors.js';
import { describeExit, runChild } from '../../../executors/child.js';
import { openFifo, type Pipe } from './pipe.js';

/** A real pipe. Node would give a child a socket, on which opening /dev/stdout fails. */
async function makePipe(name: string): Promise<{ pipe: Pipe; writeEnd: number }> {
  const folder = fs.mkdtempSync(join(tmpdir(), 'prand-'));
  try {
    const path = join(folder, 'pipe');
    const made = await runChild('mkfifo', [path]);
    if (!made.succeeded) throw new RunError(`cannot make a pipe: mkfifo ${made.summary}`);
    return { pipe: openFifo(name, path), writeEnd: fs.openSync(path, 'w') };
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/**
 * Starts a watcher that kills the whole process group when descriptor 3 closes. That happens however prand ends, even
 * by kill -9.
 */
const WATCHER = '(read -r _ <&3; kill -s KILL 0) >/dev/null 2>&1 &';
const KEPT_CHARACTERS = 4000;

export interface Ending {
  /** Undefined if a signal ended it, or if it still runs. */
  readonly status?: number;
  /** Whether a signal or a status other than 0 ended it. */
  readonly failed: boolean;
  /** The end of its standard error. */
  readonly stderr: string;
  /** How it ended, with its own last words. */
  readonly summary: string;
}

export interface Producer {
  readonly pipe: Pipe;
  /** Waits at most so long for the program to end. */
  ending(milliseconds: number): Promise<Ending>;
  close(): Promise<void>;
}

/** Runs a program and reads its standard output. `redirections` are the shell's, for the program alone. */
export async function startProducer(
  name: string,
  words: readonly string[],
  cwd: string,
  redirections = '',
): Promise<Producer> {
  const { pipe, writeEnd } = await makePipe(name);
  // Not execa, which waits for every descriptor of a child to close and so for the watcher.
  const child = spawn('sh', ['-c', `${WATCHER} exec "$@" 3<&- ${redirections}`, 'sh', ...words], {
    cwd,
    detached: true,
    stdio: ['ignore', writeEnd, 'pipe', 'pipe'],
  });
  fs.closeSync(writeEnd);
  let [stderr, running] = ['', true];
  child.stderr?.on('data', (chunk: Buffer) => (stderr = (stderr + chunk.toString()).slice(-KEPT_CHARACTERS)));
  const exited = new Promise<void>((done) => {
    child.once('exit', done).once('error', (error) => {
      stderr = error.message;
      done();
    });
  });
  return {
    pipe,
    async ending(milliseconds) {
      const timer = new AbortController();
      await Promise.race([exited, sleep(milliseconds, undefined, { signal: timer.signal })]);
      timer.abort();
      const [status, signal] = [child.exitCode ?? undefined, child.signalCode ?? undefined];
      const failed = Boolean(status ?? signal);
      // Its last words may still be on their way.
      if (failed) await sleep(50);
      return { status, failed, stderr, summary: describeExit(status, signal, stderr) };
    },
    async close() {
      try {
        if (child.pid && running) process.kill(-child.pid, 'SIGKILL');
      } catch {
        // The group is gone already.
      }
      running = false;
      pipe.close();
      await exited;
      for (const stream of child.stdio) stream?.destroy();
    },
  };
}
