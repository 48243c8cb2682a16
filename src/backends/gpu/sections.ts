// Making the start states of a fill's sections on the device, by jumps from states that are already there.
import { concatenate } from '../../base/integers.js';
import { remembered } from '../../base/lazy.js';
import type { Engine } from '../../generators/generator.js';
import { piecesOf } from './kernels.js';
import type { Layout } from './layout.js';
import type { Memory } from './memory.js';
import type { Recorder } from './recorder.js';

/** The state of each stream at a row. */
export interface Anchor {
  readonly row: bigint;
  readonly buffer: GPUBuffer;
}

/** The fields of a job that say which states a jump reads and writes. */
type Slots = 'source' | 'sources' | 'destination' | 'destinations';

/** Each dispatch multiplies the number of sections by the radix. A larger one needs more coefficients from the CPU. */
const RADIX = { private: 64, twister: 8, ownParameters: 2 };

const knownJumps = remembered<Engine, Map<bigint, Uint32Array>>(() => new Map());

function jumpOf(engine: Engine, distance: bigint): Uint32Array {
  const jump = knownJumps(engine).get(distance) ?? engine.jump(distance);
  knownJumps(engine).set(distance, jump);
  return jump;
}

export class Sections {
  /** One engine for all the streams, or one for each where their parameters differ. */
  readonly #engines: readonly Engine[];
  readonly #radix: number;
  readonly #tables = new Map<string, GPUBuffer>();

  constructor(
    private readonly layout: Layout,
    private readonly memory: Memory,
  ) {
    const engines = layout.origins.map(({ engine }) => engine);
    const shared = engines.every((engine) => engine === engines[0]);
    this.#engines = shared ? [engines[0]] : engines;
    this.#radix = !shared ? RADIX.ownParameters : layout.kind === 'twister' ? RADIX.twister : RADIX.private;
  }

  /**
   * The row, at or before the wanted one, at which a first section can start. A twister's coefficients take the CPU
   * milliseconds, so it moves only by whole sections, with jumps that are used again, and steps through the rest.
   */
  firstRow(anchor: Anchor, row: bigint): bigint {
    return this.layout.kind === 'twister' ? row - ((row - anchor.row) % BigInt(this.layout.rows)) : row;
  }

  /**
   * Records the making of the states of `count` sections from `firstRow` on, and gives their buffer. After them a
   * twister has room to save one more state of each stream.
   */
  record(recorder: Recorder, anchor: Anchor, firstRow: bigint, count: number): GPUBuffer {
    const streams = this.layout.origins.length;
    const words = streams * this.layout.origins[0].state.length;
    const places = Math.max(2, this.layout.kind === 'twister' ? count + 1 : count);
    const states = this.memory.scratch('states', places * words);
    const jump = (input: GPUBuffer | GPUBufferBinding, slots: Record<Slots, number>): void => {
      const each = streams * piecesOf(this.layout);
      const job = Object.fromEntries(Object.entries(slots).map(([name, sections]) => [name, sections * each]));
      recorder.run('jump', job.destinations, { ...job, streams: this.#engines.length }, { states, input });
    };

    // The states go to and fro between the first two places, and must end in the first.
    const moves = this.#moves(firstRow - anchor.row);
    recorder.copy(anchor.buffer, 0, states, (moves.length % 2) * words, words);
    moves.forEach((input, i) => {
      const source = (moves.length - i) % 2;
      jump(input, { source, sources: 1, destination: 1 - source, destinations: 1 });
    });

    for (let made = 1; made < count; made *= this.#radix) {
      const more = Math.min(count, made * this.#radix) - made;
      const input = this.#table(made, Math.ceil(more / made));
      jump(input, { source: 0, sources: made, destination: made, destinations: more });
    }
    return states;
  }

  /** Jumps that add up to so many rows. */
  #moves(rows: bigint): (GPUBuffer | GPUBufferBinding)[] {
    const { kind, stride } = this.layout;
    if (rows === 0n) return [];
    if (kind !== 'twister') return [this.memory.constants(this.#engines[0].jump(rows * stride))];
    const digits = Array.from((rows / BigInt(this.layout.rows)).toString(this.#radix), Number).reverse();
    return digits.flatMap((digit, place) => (digit > 0 ? [this.#table(digit * this.#radix ** place, 1)] : []));
  }

  /** The jumps by the first `multiples` multiples of so many sections. */
  #table(sections: number, multiples: number): GPUBuffer {
    const key = `${multiples} of ${sections}`;
    let table = this.#tables.get(key);
    if (table) return table;
    const distance = BigInt(sections) * BigInt(this.layout.rows) * this.layout.stride;
    const jumps = Array.from({ length: multiples }, (_, i) =>
      this.#engines.map((engine) => jumpOf(engine, BigInt(i + 1) * distance)),
    );
    this.#tables.set(key, (table = this.memory.create(concatenate(jumps.flat()))));
    return table;
  }
}
