// The processes that run the user's compiled code. testu01-bridge/words/server.h is the other side.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { connect } from 'node:net';
import { constants } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { InputError, RunError } from '../../../base/errors.js';
import { type ChildOutcome, describeExit, lastWords } from '../../../executors/child.js';
import { describeHang, hangSeconds, type ValueType } from './generator.js';

/** How a worker ended, if the user's code did not end it. */
export interface Finish extends ChildOutcome {
  /** Of the code that the request loaded. */
  readonly type: ValueType;
  readonly takesSeed: boolean;
}

export interface Request {
  /** Also that of the snapshot, if the request leaves one. */
  readonly name: string;
  /** What the worker writes, and then how it ended. Leaving it early ends the worker. */
  readonly output: AsyncGenerator<Uint8Array, Finish>;
}

export const SERVER = 'server';

export class CodeServer {
  #requests = 0;

  private constructor(
    private readonly folder: string,
    private readonly names: { file: string; next: string },
    readonly close: () => Promise<void>,
  ) {}

  /** The server removes `folder` when it ends. `names` are for messages. */
  static async start(
    program: string,
    folder: string,
    names: { file: string; next: string },
    { cwd, env }: { cwd: string; env?: Readonly<Record<string, string>> },
  ): Promise<CodeServer> {
    const child = spawn(program, ['serve', folder, String(hangSeconds())], {
      ...{ cwd, detached: true, env: { ...process.env, ...env } },
      stdio: ['pipe', 'ignore', 'pipe', 'pipe'],
    });
    let stderr = '';
    child.stderr?.on('data', (chunk: Buffer) => (stderr += chunk.toString()));
    const exited = new Promise((done) => child.once('exit', done).once('error', done));
    const greeting = await Promise.race([once(child.stdio[3] as Readable, 'data'), exited]);
    if (!String(greeting).includes('listening')) {
      throw new RunError(`cannot start the process that runs ${names.file}: ${lastWords(stderr) || String(greeting)}`);
    }
    return new CodeServer(folder, names, async () => {
      for (const stream of child.stdio) stream?.destroy();
      await exited;
    });
  }

  /** Has a fork of the server, or of a snapshot, do the steps. */
  ask(snapshot: string, steps: readonly string[], signal?: AbortSignal): Request {
    const name = String(++this.#requests);
    return { name, output: this.#output(snapshot, name, steps, signal) };
  }

  async *#output(snapshot: string, name: string, steps: readonly string[], signal?: AbortSignal): Request['output'] {
    const socket = connect({ path: join(this.folder, snapshot), signal });
    const path = join(this.folder, `${name}.end`);
    let ending: string;
    try {
      socket.write(`${[name, ...steps].join('\0')}\0\0`);
      yield* socket as AsyncIterable<Uint8Array>;
      ending = fs.readFileSync(path, 'utf8');
      fs.rmSync(path);
    } catch {
      signal?.throwIfAborted();
      throw new RunError(`a process that runs ${this.names.file} was killed, or could not be started`);
    } finally {
      socket.destroy();
    }
    return this.#finish(ending);
  }

  #finish(ending: string): Finish {
    const [numbers, type, inside, refusal, ...printed] = ending.split('\n');
    const [status, signalNumber, hung, takesSeed] = numbers.split(' ').map(Number);
    const signal = Object.entries(constants.signals).find(([, number]) => number === signalNumber)?.[0];
    const [{ file, next }, stdout] = [this.names, printed.join('\n')];
    if (refusal !== '') throw new InputError(`${file} ${refusal}`);
    if (inside !== '') {
      const where = inside === 'load' ? 'as it was loaded' : `in ${inside === 'next' ? next : inside}()`;
      const how = hung
        ? describeHang(where)
        : `${signal ? `crashed with ${signal}` : `called exit(${status})`} ${where}`;
      throw new RunError(`${file} ${how}${lastWords(stdout) ? `; it last printed: ${lastWords(stdout)}` : ''}`);
    }
    return {
      ...{ succeeded: status === 0, signal, missing: false, stdout, stderr: '' },
      ...{ summary: describeExit(status, signal, stdout), type: type as ValueType, takesSeed: takesSeed === 1 },
    };
  }
}

/** Waits for the end of a request. */
export async function finishOf({ output }: Request, onPiece?: (piece: Uint8Array) => void): Promise<Finish> {
  for (;;) {
    const next = await output.next();
    if (next.done) return next.value;
    onPiece?.(next.value);
  }
}
