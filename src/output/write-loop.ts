// Writing batch after batch without a promise for each, to a sink that takes them as fast as the fastest kernel.

/** A signal is heard only between turns of the event loop, so the loop ends after this long. */
const MILLISECONDS = 40;

/** Writes the same memory each time that it has been refilled. It leaves the last batch, or the rest of it, unwritten. */
export class WriteLoop {
  /** The bytes of the batches that are written whole. */
  whole = 0;
  /** Those of the last batch. */
  part = 0;
  readonly #start = Date.now();

  constructor(
    private readonly writeNow: (bytes: Uint8Array) => number,
    private readonly batch: Uint8Array,
    private readonly bytesWanted: number,
  ) {}

  /** Whether it wrote the batch, and wants another. */
  readonly again = (): boolean => {
    const { length } = this.batch;
    if (this.whole + 2 * length > this.bytesWanted || Math.abs(Date.now() - this.#start) > MILLISECONDS) return false;
    const written = this.writeNow(this.batch);
    if (written === length) this.whole += length;
    else this.part = written;
    return written === length;
  };
}
