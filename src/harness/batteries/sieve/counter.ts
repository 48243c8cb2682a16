// The sieve's native half. kernels/sieve/addon.cpp is the other side of `Addon`.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { chooseBackend, instructionSets } from '../../../backends/choose.js';
import { RunError } from '../../../base/errors.js';
import { lazy } from '../../../base/lazy.js';
import { notBuilt, notLoading } from '../../../installation/native.js';
import { builtFile } from '../../../installation/package.js';
import type { Counts } from './counts.js';

interface Addon {
  open(instructionSet: string, bits: number, valueBytes: number): object;
  /** Counts the values on another thread. `then` is 0 to go on, 1 to give the counts, and 2 to give the last ones. */
  add(sieve: object, values: Uint8Array, then: 0 | 1 | 2): Promise<string>;
  /** Frees the memory, and gives the CPU seconds used. */
  close(sieve: object): number;
}

/** Throws a RunError if the addon is missing. */
export const loadSieveAddon = lazy((): Addon => {
  const file = builtFile('sieve.node');
  if (!existsSync(file)) throw new RunError(notBuilt("the sieve's native part"));
  try {
    return createRequire(import.meta.url)(file) as Addon;
  } catch (error) {
    throw new RunError(notLoading("the sieve's native part", error));
  }
});

/** Large enough to hide the start of a thread, and a multiple of every value's size. */
const BATCH_BYTES = 1 << 22;

/** Takes bytes in any pieces. It counts one batch while the caller fills the next. */
export class Counter {
  readonly #addon = loadSieveAddon();
  readonly #sieve: object;
  readonly #valueBytes: number;
  #filling = Buffer.allocUnsafeSlow(BATCH_BYTES);
  #spare = Buffer.allocUnsafeSlow(BATCH_BYTES);
  #filled = 0;
  #running: Promise<unknown> = Promise.resolve();

  constructor(bits: number, valueBytes: number) {
    // The dispatcher refuses a PRAND_ISA that is unknown or cannot run here.
    chooseBackend({});
    const available: readonly string[] = instructionSets();
    const isa = available.find((name) => name === process.env.PRAND_ISA) ?? available.at(0) ?? 'baseline';
    this.#sieve = this.#addon.open(isa, bits, valueBytes);
    this.#valueBytes = valueBytes;
  }

  async add(bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length;) {
      const part = bytes.subarray(at, at + BATCH_BYTES - this.#filled);
      this.#filling.set(part, this.#filled);
      this.#filled += part.length;
      at += part.length;
      if (this.#filled < BATCH_BYTES) return;
      await this.#running;
      this.#running = this.#send(0);
    }
  }

  /** The counts of the whole blocks so far, or with `last` of everything. */
  async counts(last: boolean): Promise<Counts> {
    await this.#running;
    const text = this.#send(last ? 2 : 1);
    this.#running = text;
    return JSON.parse(await text) as Counts;
  }

  /** Gives the CPU seconds that the counting took. */
  async close(): Promise<number> {
    await this.#running;
    return this.#addon.close(this.#sieve);
  }

  #send(then: 0 | 1 | 2): Promise<string> {
    const batch = this.#filling.subarray(0, this.#filled - (this.#filled % this.#valueBytes));
    [this.#filling, this.#spare, this.#filled] = [this.#spare, this.#filling, 0];
    return this.#addon.add(this.#sieve, batch, then);
  }
}
