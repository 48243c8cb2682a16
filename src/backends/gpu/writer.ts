// Writing any stretch of a stream to a buffer on a device.
//
// The commands of one fill depend on those of no other: they make their states by jumps from an anchor, which is never
// changed. So they give the right words in whatever order they are submitted, and if others are dropped.
import { concatenate } from '../../base/integers.js';
import type { Origin } from '../../generators/generator.js';
import { MANY_STREAMS, TRANSPOSED_TILE, type WordType } from './kernels.js';
import type { Layout } from './layout.js';
import { ALIGNMENT_WORDS, Memory } from './memory.js';
import { type Recorder, recorders } from './recorder.js';
import { type Anchor, Sections } from './sections.js';

/** What to write, and where. */
export interface Request {
  /** The stream's position at the first value. */
  readonly position: bigint;
  readonly type: WordType | 'integers';
  /** As in the struct Job. */
  readonly parameters?: readonly number[];
  readonly buffer: GPUBuffer;
  /** In values, which have four bytes each. */
  readonly at: number;
  readonly count: number;
}

type WordRequest = Request & { readonly type: WordType };

/** One fill while it is being recorded. */
interface Recording {
  readonly recorder: Recorder;
  /** Whether to save the states that the fill ends with. */
  readonly saves: boolean;
  /** The states that it has saved so far. */
  saved?: Anchor;
}

/** These bound a dispatch: its output, each scratch buffer, and its states. A longer fill has several. */
const MOST_WORDS = 2 ** 26;
const MOST_SCRATCH_WORDS = 2 ** 24;
const MOST_STATES = { private: 2 ** 20, twister: 2 ** 13 };
/** From an anchor that is more sections behind, a twister would need too many jumps, so the CPU makes a new one. */
const FARTHEST_ANCHOR = 2n ** 18n;

/** The words of the stream that a request uses up. */
export function wordsFor({ type, count }: Pick<Request, 'type' | 'count'>): number {
  return type === 'integers' ? 2 * count : count;
}

/** A binding that covers `count` words from `at`, and the place of the first in it. */
function rangeOf(buffer: GPUBuffer, at: number, count: number): { output: GPUBufferBinding; start: number } {
  const start = at % ALIGNMENT_WORDS;
  return { output: { buffer, offset: 4 * (at - start), size: 4 * (start + count) }, start };
}

/** Its calls only record or queue work. To see what the device makes of it, make them inside `checked`. */
export class Writer {
  readonly #memory: Memory;
  readonly #sections: Sections;
  readonly #recorderOf: (encoder: GPUCommandEncoder) => Recorder;
  readonly #streams: number;
  #anchor: Anchor;
  /** The first stream's state at the anchor that the CPU made last. */
  #start!: Origin & { readonly row: bigint };

  /** `startsAt` gives the state of each stream at a row. The first anchor is made for `position`. */
  constructor(
    private readonly device: GPUDevice,
    private readonly layout: Layout,
    private readonly startsAt: (row: bigint) => readonly Origin[],
    position: bigint,
  ) {
    this.#memory = new Memory(device);
    this.#sections = new Sections(layout, this.#memory);
    this.#recorderOf = recorders(device, layout, this.#memory);
    this.#streams = layout.origins.length;
    this.#anchor = this.#upload(position / BigInt(this.#streams));
  }

  /** Records the fill in a caller's encoder. */
  encode(encoder: GPUCommandEncoder, request: Request): void {
    this.#memory.lend(() => {
      this.#record({ recorder: this.#recorderOf(encoder), saves: false }, request);
    });
  }

  /**
   * Submits the fill, with any commands that `after` adds. A twister's jumps are costly, so it also saves its last
   * states. The function that this returns makes them the anchor: call it only if the device has accepted the work.
   */
  submit(request: Request, after?: (encoder: GPUCommandEncoder) => void): () => void {
    const encoder = this.device.createCommandEncoder();
    const { kind, stride } = this.layout;
    const recording: Recording = { recorder: this.#recorderOf(encoder), saves: kind === 'twister' && stride === 1n };
    this.#record(recording, request);
    after?.(encoder);
    this.device.queue.submit([encoder.finish()]);
    this.#memory.sweep();
    return () => {
      const { saved } = recording;
      if (saved && saved.row > this.#anchor.row) this.#moveAnchor(saved);
      else this.#memory.release(saved?.buffer);
    };
  }

  /** Frees every buffer, or only those that no caller's encoder may still use. */
  destroy(which: 'all' | 'unlent' = 'all'): void {
    this.#memory.destroy(which);
  }

  #upload(row: bigint): Anchor {
    const starts = this.startsAt(row);
    this.#start = { ...starts[0], row };
    return { row, buffer: this.#memory.create(concatenate(starts.map(({ state }) => state))) };
  }

  #moveAnchor(anchor: Anchor): void {
    this.#memory.release(this.#anchor.buffer);
    this.#anchor = anchor;
  }

  #record(recording: Recording, request: Request): void {
    const { type, position, buffer, at, count, parameters } = request;
    const row = position / BigInt(this.#streams);
    const behind = row - this.#anchor.row;
    if (behind < 0n || (this.layout.kind === 'twister' && behind / BigInt(this.layout.rows) >= FARTHEST_ANCHOR)) {
      this.#moveAnchor(this.#upload(row));
    }
    if (type !== 'integers') {
      this.#recordWords(recording, { ...request, type });
      return;
    }
    for (let done = 0; done < count; done += MOST_SCRATCH_WORDS / 2) {
      const part = Math.min(count - done, MOST_SCRATCH_WORDS / 2);
      const input = this.#memory.scratch('pairs', 2 * part);
      const from = position + BigInt(2 * done);
      this.#recordWords(recording, { position: from, type: 'u32', buffer: input, at: 0, count: 2 * part });
      const { output, start } = rangeOf(buffer, at + done, part);
      recording.recorder.run('integers', part, { count: part, start, parameters }, { input, output });
    }
  }

  #recordWords(recording: Recording, request: WordRequest): void {
    const most = Math.min(MOST_WORDS, Math.floor(this.device.limits.maxStorageBufferBindingSize / 4));
    for (let done = 0; done < request.count;) {
      const at = request.at + done;
      const count = Math.min(request.count - done, most - (at % ALIGNMENT_WORDS));
      const part = { ...request, position: request.position + BigInt(done), at, count };
      done += this.layout.kind === 'counter' ? this.#recordBlocks(recording, part) : this.#recordRows(recording, part);
    }
  }

  /** Records one dispatch of a counter-based generator, and gives how many values it writes. */
  #recordBlocks({ recorder }: Recording, { position, type, parameters, buffer, at, ...wanted }: WordRequest): number {
    const { engine, row } = this.#start;
    const state = this.#start.state.slice();
    engine.advance(state, engine.jump(position - row));
    const [before, lowCounter] = state;
    const count = Math.min(wanted.count, 4 * (2 ** 32 - lowCounter) - before);
    const { output, start } = rangeOf(buffer, at, count);
    recorder.run(
      type,
      (before + count) / 4,
      { block: state.subarray(1), before, count, start, parameters },
      { output },
    );
    return count;
  }

  /** The most rows that one dispatch can give, if its first section starts so many rows before them. */
  #mostRows(passed: number): number {
    const { kind, origins, rows } = this.layout;
    const twister = kind === 'twister';
    const fitting = Math.floor(MOST_SCRATCH_WORDS / origins[0].state.length / this.#streams) - Number(twister);
    const sections = Math.min(fitting, Math.floor(MOST_STATES[twister ? 'twister' : 'private'] / this.#streams));
    const transposable = twister && this.#streams > 1 ? Math.floor(MOST_SCRATCH_WORDS / this.#streams) : Infinity;
    return Math.min(Math.max(1, sections) * rows - passed, transposable);
  }

  /** Records the jumps and one dispatch of sections, and gives how many values that writes. */
  #recordRows(recording: Recording, { position, type, parameters, buffer, at, ...wanted }: WordRequest): number {
    const { recorder, saves } = recording;
    const streams = this.#streams;
    const anchor = recording.saved ?? this.#anchor;
    const [row, before] = [position / BigInt(streams), Number(position % BigInt(streams))];
    const firstRow = this.#sections.firstRow(anchor, row);
    const passed = Number(row - firstRow);
    const count = Math.min(wanted.count, this.#mostRows(passed) * streams - before);
    const rows = Math.ceil((before + count) / streams);
    const sections = Math.ceil((passed + rows) / this.layout.rows);
    const states = this.#sections.record(recorder, anchor, firstRow, sections);
    const { output, start } = rangeOf(buffer, at, count);
    const sources = sections * streams;
    const job = { sources, streams, rows: passed + rows, parameters };
    if (this.layout.kind !== 'twister') {
      recorder.run(type, sources, { ...job, before, count, start }, { states, output });
      return count;
    }

    const saved = passed + Math.floor((before + count) / streams);
    const byRows = {
      ...job,
      before: passed,
      count: rows,
      saved,
      destination: sources,
      destinations: saves ? streams : 0,
    };
    if (streams === 1) {
      recorder.run(type, sources, { ...byRows, start }, { states, output });
    } else {
      const input = this.#memory.scratch('streams', rows * streams);
      recorder.run(type, sources, byRows, { states, output: input });
      const widthBits = Math.ceil(Math.log2(Math.min(streams, MANY_STREAMS)));
      const padded = (length: number, unit: number): number => Math.ceil(length / unit) * unit;
      const area = padded(streams, 2 ** widthBits) * padded(rows, TRANSPOSED_TILE / 2 ** widthBits);
      recorder.run(
        'transpose',
        area,
        { streams, rows, before, count, start, parameters: [widthBits] },
        { input, output },
      );
    }
    if (saves) {
      const words = streams * this.layout.origins[0].state.length;
      recording.saved = {
        row: firstRow + BigInt(saved),
        buffer: recording.saved?.buffer ?? this.#memory.create(words),
      };
      recorder.copy(states, sections * words, recording.saved.buffer, 0, words);
    }
    return count;
  }
}
