// Running another program, and saying how it ended.
import type { Writable } from 'node:stream';
import { RunError } from '../base/errors.js';
import { nodeProblem } from '../installation/native.js';
import { outlivesTerminal } from './hangup.js';

export interface ChildOptions {
  /** Written to its standard input, for as long as it reads. A chunk need stay valid only until the next is asked for. */
  readonly input?: AsyncIterable<ArrayBufferView> | Iterable<ArrayBufferView>;
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly cwd?: string;
  readonly signal?: AbortSignal;
  /** Receives each line that it writes to descriptor 3. */
  readonly onLine?: (line: string) => void;
  /** A descriptor of this process, which the program gets as descriptor 4. */
  readonly lend?: number;
}

export interface ChildOutcome {
  readonly succeeded: boolean;
  /** The signal that ended it. */
  readonly signal?: string;
  /** Whether the program does not exist. */
  readonly missing: boolean;
  readonly stdout: string;
  readonly stderr: string;
  /** How it ended, with its own last words. */
  readonly summary: string;
}

/** The last few lines of a program's output, on one line. */
export function lastWords(output: string): string {
  const lines = output.split('\n').filter((line) => /[a-z\d]/i.test(line));
  return lines.slice(-3).join(' ').replace(/\s+/g, ' ').trim().slice(-400);
}

export function describeExit(exitCode: number | undefined, signal: string | undefined, output: string): string {
  const how = signal ? `was ended by ${signal}` : `exited with status ${exitCode ?? 'unknown'}`;
  return lastWords(output) ? `${how}: ${lastWords(output)}` : how;
}

async function feed(stdin: Writable, input: NonNullable<ChildOptions['input']>): Promise<void> {
  for await (const chunk of input) {
    const bytes = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
    // A child that has read enough closes its end, which is no error.
    if (await new Promise((done) => stdin.write(bytes, done))) return;
  }
  stdin.end();
}

/** Gives the function that takes pieces of ASCII text, and passes on each whole line. */
export function lineSplitter(onLine: (line: string) => void): (piece: Uint8Array) => void {
  let rest = '';
  return (piece) => {
    const lines = (rest + Buffer.from(piece).toString('latin1')).split('\n');
    rest = lines.pop() ?? '';
    lines.forEach(onLine);
  };
}

/** Runs a program to its end. Throws only if the input throws or the signal aborts, and then after it has ended. */
export async function runChild(
  file: string,
  args: readonly string[],
  options: ChildOptions = {},
): Promise<ChildOutcome> {
  const tooOld = nodeProblem();
  if (tooOld) throw new RunError(tooOld);
  // Loaded here because it is slow to load, and `prand gen` must not pay for that.
  const { execa } = await import('execa');
  const { input, env, cwd, signal, onLine, lend } = options;
  signal?.throwIfAborted();
  const child = execa(file, args, {
    stdio: [input ? 'pipe' : 'ignore', 'pipe', 'pipe', 'pipe', ...(lend === undefined ? [] : [lend as 4])],
    reject: false,
    detached: outlivesTerminal(),
    env,
    cwd,
  });
  const kill = (): boolean => child.kill('SIGKILL');
  signal?.addEventListener('abort', kill);
  if (onLine) child.stdio[3].on('data', lineSplitter(onLine));
  const inputFailures: unknown[] = [];
  // Not awaited: the input may be stalled on words that the child no longer needs.
  if (input && child.stdin) {
    feed(child.stdin, input).catch((error: unknown) => {
      inputFailures.push(error);
      kill();
    });
  }
  const result = await child;
  signal?.removeEventListener('abort', kill);
  // Ctrl-C reaches the child as well, which may be seen to die before this process hears of it.
  if (result.signal === 'SIGINT' || result.signal === 'SIGTERM') await new Promise((done) => setTimeout(done, 100));
  signal?.throwIfAborted();
  if (inputFailures.length > 0 && result.exitCode !== 0) throw inputFailures[0];
  const missing = result.code === 'ENOENT';
  if (result.exitCode === undefined && !result.signal && !missing) {
    throw new RunError(`cannot start ${file}: ${result.originalMessage ?? result.code ?? 'unknown cause'}`);
  }
  const { stdout = '', stderr = '' } = result as { stdout?: string; stderr?: string };
  return {
    succeeded: result.exitCode === 0,
    signal: result.signal,
    missing,
    stdout,
    stderr,
    summary: missing ? 'is not installed' : describeExit(result.exitCode, result.signal, stderr || stdout),
  };
}
