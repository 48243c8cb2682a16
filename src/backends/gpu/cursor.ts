// A position in a stream on a device. Its calls only queue work: make them inside `checked`.
import type { Origin } from '../../generators/generator.js';
import { concatenate } from '../../base/integers.js';
import { bufferOf, dispatch, type Program, programOf, USAGE } from './device.js';
import type { Layout } from './layout.js';
import { bulkSource } from './shader.js';

/** In the order of the struct Job of kernels/wgsl/bulk.wgsl. */
const JOB_FIELDS = [
  ...['source', 'destination', 'firstSection', 'sections', 'jump', 'length', 'sectionStride', 'rowStride'],
  ...['begin', 'end', 'every', 'outputStart', 'floats', 'save'],
] as const;
type Job = Partial<Record<(typeof JOB_FIELDS)[number], number>>;

const THREADS = 64;
/** As in kernels/wgsl/bulk-counter.wgsl. */
const BLOCKS_A_WORKGROUP = 128 * 16;
const BINDING_ALIGNMENT_WORDS = 64;

export interface Setup {
  readonly starts: readonly Origin[];
  readonly layout: Layout;
  readonly unit: number;
  readonly lanes: number;
}

export class Cursor {
  /** How many of a round's words are given. */
  readonly wordsARound: number;
  readonly #roundWords: number;
  readonly #program: Program;
  /** The job, two rounds' worth of states, the jumps, and an output for the entry point that has none. */
  readonly #buffers: readonly GPUBuffer[];
  readonly #jumpWords: number;
  readonly #uploaded = new Set<number>();
  /** The first slot of this round's states. */
  #current = 0;
  /** The sections that have their state. Their number doubles as it is needed, so a short read makes few. */
  #ready: number;
  /** The next word's place in the round. */
  #place: number;

  constructor(
    private readonly device: GPUDevice,
    private readonly setup: Setup,
    place = 0,
  ) {
    this.#place = place;
    const { starts, layout, unit, lanes } = setup;
    this.#roundWords = layout.sections * layout.length;
    this.wordsARound = Math.ceil(this.#roundWords / layout.every);
    this.#ready = starts.length;
    this.#jumpWords = starts[0].engine.jump(0n).length;
    this.#program = programOf(device, bulkSource(starts[0], unit, lanes), [
      'uniform',
      'storage',
      'read-only-storage',
      'storage',
    ]);
    const states = bufferOf(device, 2 * layout.sections * starts[0].state.length);
    device.queue.writeBuffer(states, 0, concatenate(starts.map(({ state }) => state)));
    const jumps = bufferOf(device, (Math.ceil(Math.log2(layout.sections)) + 1) * this.#jumpWords);
    this.#buffers = [bufferOf(device, 16, USAGE.uniform), states, jumps, bufferOf(device, 1)];
  }

  /** Queues the next `count` words, or their floats, to be written to the buffer from word `at`. */
  write(buffer: GPUBuffer, at: number, count: number, floats: boolean): void {
    const { every } = this.setup.layout;
    for (let done = 0; done < count;) {
      while (this.#place >= this.#roundWords) this.#nextRound();
      const part = Math.min(count - done, Math.ceil((this.#roundWords - this.#place) / every));
      const outputStart = (at + done) % BINDING_ALIGNMENT_WORDS;
      const output = { buffer, offset: 4 * (at + done - outputStart), size: 4 * (outputStart + part) };
      this.#fill(
        { begin: this.#place, end: this.#place + (part - 1) * every + 1, every, outputStart, floats: Number(floats) },
        output,
      );
      this.#place += part * every;
      done += part;
    }
  }

  destroy(): void {
    for (const buffer of this.#buffers) buffer.destroy();
  }

  get #other(): number {
    return this.setup.layout.sections - this.#current;
  }

  #run(entryPoint: string, job: Job, output: GPUBufferBinding | undefined, ...workgroups: [number, number?]): void {
    this.device.queue.writeBuffer(
      this.#buffers[0],
      0,
      Uint32Array.from(JOB_FIELDS, (field) => job[field] ?? 0),
    );
    dispatch(
      this.device,
      this.#program,
      entryPoint,
      [...this.#buffers.slice(0, 3), output ?? this.#buffers[3]],
      ...workgroups,
    );
  }

  #groupsFor(sections: number): number {
    return this.setup.lanes > 0 ? sections : Math.ceil(sections / THREADS);
  }

  /** Makes the states of `sections` sections from those that lie that many sections earlier. */
  #jump(sections: number, destination: number): void {
    const { starts, layout, lanes } = this.setup;
    const [{ engine, state }] = starts;
    const jump = Math.log2(sections);
    if (!this.#uploaded.has(jump)) {
      const coefficients = engine.jump(BigInt(sections) * (layout.spacing ?? 0n));
      this.device.queue.writeBuffer(this.#buffers[2], 4 * jump * this.#jumpWords, coefficients.slice());
      this.#uploaded.add(jump);
    }
    const parts = lanes > 0 ? Math.ceil(state.length / lanes) : 1;
    this.#run(
      'jump',
      { source: this.#current, destination, sections, jump },
      undefined,
      this.#groupsFor(sections),
      parts,
    );
  }

  #prepare(sections: number): void {
    for (; this.#ready < sections; this.#ready *= 2) this.#jump(this.#ready, this.#current + this.#ready);
  }

  #nextRound(): void {
    const { sections, spacing } = this.setup.layout;
    // Interleaved streams have saved their states as they made their words.
    if (spacing !== undefined) {
      this.#prepare(sections);
      this.#jump(sections, this.#other);
    }
    this.#current = this.#other;
    this.#place -= this.#roundWords;
  }

  #fill(range: Job & { begin: number; end: number }, output: GPUBufferBinding): void {
    const { sections: all, length, spacing, blocks } = this.setup.layout;
    const { begin, end } = range;
    if (blocks) {
      this.#run(
        range.every === 1 && !range.floats ? 'plain_blocks' : 'blocks',
        { ...range, source: this.#current },
        output,
        Math.ceil(((end - begin) / 4 + 2) / BLOCKS_A_WORKGROUP),
      );
    } else if (spacing === undefined) {
      const job = { source: this.#current, destination: this.#other, sections: all, sectionStride: 1, rowStride: all };
      this.#run(
        'fill',
        { ...range, ...job, length, save: Number(end === this.#roundWords) },
        output,
        this.#groupsFor(all),
      );
    } else {
      const firstSection = Math.floor(begin / length);
      const sections = Math.ceil(end / length) - firstSection;
      this.#prepare(firstSection + sections);
      const job = { source: this.#current + firstSection, firstSection, sections, sectionStride: length, rowStride: 1 };
      this.#run('fill', { ...range, ...job, length }, output, this.#groupsFor(sections));
    }
  }
}
