// How many bytes of values are made between writes.
import type { Sink } from '../files/sink.js';
import type { Stream } from '../streams/stream.js';

const FIRST = 1 << 16;
/** Long beside the time that it takes to hand a batch over, and short enough for two to stay in the cache. */
const USUAL = 1 << 21;
/** A device's writes cost so little that values, whose words also need room, gain by staying in the second cache. */
const CONVERTED = USUAL / 4;
const PIPED = 4 * USUAL;
/** Two batches are alive at once, which with Node itself stays under 150 MB. */
const LARGEST = 32 << 20;
/** A batch that takes so long to make gains nothing from growing. */
const AMPLE_MILLISECONDS = 10;

function usualBytes({ backend: { threads }, selection }: Stream, sink: Sink, converted: boolean): number {
  if (threads === 1) return converted && sink.writeNow ? CONVERTED : USUAL;
  // Each thread's share must be long beside the jump to it, and beside the write for which all wait.
  const share = Math.max(2 * USUAL, 3 * selection.origins[0].engine.jumpCost);
  return Math.min(LARGEST, threads * 2 ** Math.ceil(Math.log2(share)));
}

/**
 * The first batches are short, so that the first values come at once. Into a pipe they grow past the usual, because
 * writer and reader then interrupt the generator less often.
 */
export class Batches {
  bytes = FIRST;
  readonly most: number;
  readonly #usual: number;

  constructor(stream: Stream, sink: Sink, binary: boolean, converted: boolean) {
    this.#usual = binary ? usualBytes(stream, sink, converted) : FIRST;
    const piped = binary && sink.kind === 'pipe' && !sink.writeNow;
    this.most = Math.max(this.#usual, piped ? PIPED : 0);
  }

  /** Takes the time that the last batch took to make. */
  next(milliseconds: number): void {
    if (this.bytes < this.#usual) this.bytes = Math.min(8 * this.bytes, this.#usual);
    else if (milliseconds < AMPLE_MILLISECONDS) this.bytes = Math.min(2 * this.bytes, this.most);
  }
}
