// Reading the user's compiled generator from any position, by forks of processes that have run it that far.
import { RunError } from '../../../base/errors.js';
import { lineSplitter } from '../../../executors/child.js';
import type { Launcher } from '../source.js';
import { type CodeServer, finishOf, type Request } from './server.js';

/** Passing over this many values costs less than a snapshot does. */
const NEAR = 1n << 20n;

export class Snapshots {
  /** By position, counted in values. A snapshot is listed as soon as it is being made. */
  readonly #list: { position: bigint; name: Promise<string> }[];

  constructor(
    private readonly server: CodeServer,
    first: string,
    private readonly valueBytes: bigint,
  ) {
    this.#list = [{ position: 0n, name: Promise.resolve(first) }];
  }

  /** The nearest snapshot before a position, which is made if none is near. */
  #before(position: bigint): { position: bigint; name: Promise<string> } {
    const index = this.#list.findLastIndex((each) => each.position <= position);
    const base = this.#list[index];
    if (position - base.position <= NEAR) return base;
    const name = base.name.then(async (from) => {
      const request = this.server.ask(from, ['skip', String(position - base.position), 'hold']);
      const { succeeded, summary } = await finishOf(request);
      if (!succeeded) throw new RunError(`cannot keep the generator's state: the worker ${summary}`);
      return request.name;
    });
    // The error reaches whoever reads from there.
    name.catch(() => undefined);
    this.#list.splice(index + 1, 0, { position, name });
    return { position, name };
  }

  async #ask(offset: bigint, before: string[], action: string[], signal?: AbortSignal): Promise<Request> {
    const position = offset / this.valueBytes;
    const base = this.#before(position);
    return this.server.ask(await base.name, [...before, 'skip', String(position - base.position), ...action], signal);
  }

  /** Starts the one pass that leaves a snapshot at each of these offsets. */
  prepare(offsets: readonly bigint[]): void {
    for (const offset of offsets) this.#before(offset / this.valueBytes);
  }

  async *read(offset: bigint, count: number): AsyncGenerator<Uint8Array> {
    let before = Number(offset % this.valueBytes);
    const values = Math.min(2 ** 53, Math.ceil((before + count) / Number(this.valueBytes)));
    let left = before + count;
    for await (const piece of (await this.#ask(offset, [], ['values', String(values)])).output) {
      yield piece.subarray(before, left);
      [before, left] = [Math.max(0, before - piece.length), Math.max(0, left - piece.length)];
    }
    if (left > 0) throw new RunError("a worker that made the generator's values was killed");
  }

  launcher(offset: bigint): Launcher {
    return async (_, args, { env = {}, signal, onLine }) => {
      const variables = Object.entries(env).flatMap(([name, value]) => ['env', `${name}=${value ?? ''}`]);
      const feed = ['code', offset % this.valueBytes === 0n ? '0' : '1'];
      const request = await this.#ask(offset, variables, ['run', ...args, ...feed], signal);
      return finishOf(request, onLine && lineSplitter(onLine));
    };
  }
}
