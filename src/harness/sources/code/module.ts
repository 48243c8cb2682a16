// A JavaScript module as a source. It runs in processes of its own, so nothing that it prints or does reaches a result.
import { createHash } from 'node:crypto';
import { dirname, resolve } from 'node:path';
import { existsSync } from 'node:fs';
import { InputError, quote, RunError } from '../../../base/errors.js';
import { compiledModule } from '../../../installation/package.js';
import type { InputFormat } from '../../results/result.js';
import { type Producer, startProducer } from '../bytes/command.js';
import { InOrder } from '../bytes/in-order.js';
import type { Origin } from '../request.js';
import type { Launcher, OpenContext, OpenInput } from '../source.js';
import { describeHang, hangSeconds, type Instance, openGenerator, type Reading, type ValueType } from './generator.js';
import { HEADER_BYTES, REPORT_MARK } from './module-protocol.js';
import { readUsersFile } from './native.js';

const MOST_FILES = 200;
const EXIT_MILLISECONDS = 5000;

/** Of the module and, as far as their names stand in its text, the files that it imports. */
function digestOf(path: string): string {
  const [hash, files] = [createHash('sha256'), new Set([path])];
  for (const file of files) {
    const content = readUsersFile(file);
    hash.update(content);
    for (const [, name] of content.toString().matchAll(/['"](\.\.?\/[^'"\n\0]+)['"]/g)) {
      const found = ['', '.js'].map((ending) => resolve(dirname(file), name + ending));
      const next = found.find((each) => /\.([cm]?[jt]s|json|wasm|node)$/.test(each) && existsSync(each));
      if (next && files.size < MOST_FILES) files.add(next);
    }
  }
  return hash.digest('hex');
}

/** One process that writes the generator's values from some position on. */
interface Worker {
  readonly producer: Producer;
  /** The offset of the input that the first byte of its pipe stands for. */
  readonly base: bigint;
  busy: boolean;
}

/** The worker writes without end, so the end of its output is a failure. */
async function failureOf(producer: Producer, file: string): Promise<Error> {
  const { stderr, summary } = await producer.ending(EXIT_MILLISECONDS);
  const [kind, message = ''] = stderr.split(REPORT_MARK).slice(1).at(-1)?.split('\n')[0].split('\t') ?? [];
  if (kind === 'input') return new InputError(`${file} ${message}`);
  if (kind === 'hang') return new RunError(`${file} ${describeHang(message)}`);
  return new RunError(`${file} ${kind === 'run' ? message : summary}`);
}

/**
 * JavaScript's state cannot be copied, so each reader gets a process that runs the generator from its seed. A process
 * then serves later readers, and so makes one pass in all if they come in order.
 */
class Replays {
  readonly #workers: Worker[] = [];

  constructor(
    private readonly file: string,
    private readonly start: (offset: bigint) => Promise<Producer>,
  ) {}

  async #take(offset: bigint): Promise<Worker> {
    const behind = this.#workers.filter(({ busy, base, producer }) => {
      return !busy && offset >= base + BigInt(HEADER_BYTES) && producer.pipe.holds(offset - base);
    });
    const reached = ({ base, producer }: Worker): bigint => base + producer.pipe.received();
    let worker = behind.toSorted((a, b) => Number(reached(b) - reached(a))).at(0);
    if (!worker) {
      const first = offset - (offset % 8n);
      worker = { producer: await this.start(first), base: first - BigInt(HEADER_BYTES), busy: true };
      this.#workers.push(worker);
    }
    return Object.assign(worker, { busy: true });
  }

  /** The header of the first worker. */
  async header(): Promise<string> {
    const worker = await this.#take(0n);
    let text = '';
    for await (const piece of this.#read(worker, worker.base, HEADER_BYTES)) text += Buffer.from(piece).toString();
    return text;
  }

  async *#read(worker: Worker, offset: bigint, count: number): AsyncGenerator<Uint8Array> {
    try {
      let left = count;
      for await (const piece of worker.producer.pipe.read(offset - worker.base, count)) {
        left -= piece.length;
        yield piece;
      }
      if (left > 0 && worker.producer.pipe.ended) throw await failureOf(worker.producer, this.file);
    } finally {
      worker.busy = false;
    }
  }

  async *read(offset: bigint, count: number): AsyncGenerator<Uint8Array> {
    yield* this.#read(await this.#take(offset), offset, count);
  }

  async lend(offset: bigint, count: number): Promise<Launcher | undefined> {
    const worker = await this.#take(offset);
    const launch = await worker.producer.pipe.lend(offset - worker.base, count);
    worker.busy = launch !== undefined;
    return (
      launch &&
      (async (program, args, options) => {
        const seen = { end: false };
        const onLine = (line: string): void => {
          seen.end ||= line.includes('"event":"ended"');
          options.onLine?.(line);
        };
        const outcome = await launch(program, args, { ...options, onLine }).finally(() => (worker.busy = false));
        if (seen.end) throw await failureOf(worker.producer, this.file);
        return outcome;
      })
    );
  }

  async close(): Promise<void> {
    await Promise.all(this.#workers.map(({ producer }) => producer.close()));
  }
}

export function openModule(
  { path, cwd, seeds }: Origin & { kind: 'module' },
  format: InputFormat,
  context: OpenContext,
): Promise<OpenInput> {
  const [file, absolute] = [quote(path, 400), resolve(cwd, path)];
  const digest = digestOf(absolute);

  function start(list: readonly bigint[]): (offset: bigint) => Promise<Producer> {
    return async (offset) => {
      const worker = compiledModule('harness/sources/code/module-worker.js');
      const words = [process.execPath, worker, absolute, list.join(), String(offset), String(hangSeconds())];
      // The values go to descriptor 4, and what the module prints to standard error.
      return context.keep(await startProducer(file, words, cwd, '4>&1 1>&2'));
    };
  }

  async function inOrder(list: readonly bigint[]): Promise<Reading> {
    const producer = await start(list)(0n);
    async function* pieces(): AsyncGenerator<Uint8Array> {
      yield* producer.pipe.read(BigInt(HEADER_BYTES), Infinity);
      throw await failureOf(producer, file);
    }
    return { bytes: InOrder.of(file, pieces()), close: () => producer.close() };
  }

  async function seekable(list: readonly bigint[]): Promise<Instance> {
    const replays = new Replays(file, start(list));
    const [type, seeded] = (await replays.header()).split(' ');
    return {
      ...{ type: type as ValueType, takesSeed: seeded === '1', close: () => replays.close() },
      bytes: {
        name: file,
        seekable: true,
        read: (offset, count) => replays.read(offset, count),
        received: () => 2n ** 64n,
      },
      direct: (offset, count) => replays.lend(offset, count),
    };
  }

  const seedHelp = 'give its default export a parameter, or drop the seed';
  return openGenerator({ name: file, seedHelp, digest, inOrder, seekable, replays: true }, seeds, format);
}
