// Bytes from a command.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { RunError } from '../../../base/errors.js';
import { describeExit, runChild } from '../../../executors/child.js';
import type { OpenInput } from '../source.js';
import { openFifo } from './pipe.js';

/** A real pipe. Node would give a child a socket, on which opening /dev/stdout fails. */
async function makePipe(name: string): Promise<{ pipe: OpenInput; writeEnd: number }> {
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
 * Runs the command ($1) beside a watcher that kills the whole process group when descriptor 3 closes. That happens
 * however prand ends, even by kill -9.
 */
const SUPERVISOR = '(read -r _ <&3; kill -s KILL 0) >/dev/null 2>&1 & exec sh -c "$1" 3<&-';
const KEPT_CHARACTERS = 4000;
const EXIT_MILLISECONDS = 2000;

export async function openCommand(command: string, cwd: string): Promise<OpenInput> {
  const { pipe, writeEnd } = await makePipe("the command's output");
  // Not execa, which waits for every descriptor of a child to close and so for the watcher.
  const child = spawn('sh', ['-c', SUPERVISOR, 'sh', command], {
    cwd,
    detached: true,
    stdio: ['ignore', writeEnd, 'pipe', 'pipe'],
  });
  fs.closeSync(writeEnd);
  let stderr = '';
  child.stderr?.on('data', (chunk: Buffer) => (stderr = (stderr + chunk.toString()).slice(-KEPT_CHARACTERS)));
  const exited = new Promise<void>((done) => {
    child.once('exit', done).once('error', (error) => {
      stderr = error.message;
      done();
    });
  });
  const pause = (milliseconds: number): Promise<void> => new Promise((done) => setTimeout(done, milliseconds).unref());
  return {
    ...pipe,
    async failure() {
      await Promise.race([exited, pause(EXIT_MILLISECONDS)]);
      // Its last words may still be on their way.
      await new Promise((done) => setTimeout(done, 50));
      const { exitCode, signalCode } = child;
      if (!signalCode && !exitCode && stderr === '') return undefined;
      return `the command ${describeExit(exitCode ?? undefined, signalCode ?? undefined, stderr)}`;
    },
    async close() {
      try {
        if (child.pid) process.kill(-child.pid, 'SIGKILL');
      } catch {
        // The group is gone already.
      }
      await Promise.all([exited, pipe.close()]);
      for (const stream of child.stdio) stream?.destroy();
    },
  };
}
