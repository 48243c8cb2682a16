// Where a stream's source stands, and reading from it in bulk. The stream keeps only the buffer of its single draws.
import { InputError } from '../base/errors.js';
import type { AsyncBackend, AsyncWordSource, Backend, WordSource } from './backend.js';
import { type Conversion, type Converted, piecesFor } from './conversion.js';
import type { Selection } from './selection.js';
import { openSource } from './source.js';

/** Each read from a GPU is a round trip, so its pieces are long. */
const AWAITED_PIECE = 1 << 22;

export class Cursor {
  /** The words read since the start. It is a number because a bigint would cost as much as a short read. */
  taken = 0;
  /** Whether a read is being waited for. */
  waiting = false;
  /** Each is opened at the first read, so that consecutive skips cost one jump. */
  #source: WordSource | undefined;
  #awaited: AsyncWordSource | undefined;

  constructor(
    private readonly selection: Selection,
    private readonly backend: Backend | AsyncBackend,
    readonly start: bigint,
  ) {}

  #open(): WordSource {
    if (this.#source) return this.#source;
    if ('openAsync' in this.backend) throw new InputError('a stream on the gpu back end is read with fillAsync');
    return (this.#source = openSource(this.selection, this.start, this.backend));
  }

  read(out: Uint32Array): void {
    if (out.length === 0) return;
    this.#open().fill(out);
    this.taken += out.length;
  }

  /** Makes an attempt at each value of `out` and gives how many succeeded, unless the source can only give words. */
  convert(conversion: Conversion, out: Converted): number | undefined {
    const made = this.#open().convert?.(conversion, out);
    if (made !== undefined) this.taken += out.length * conversion.words;
    return made;
  }

  /** Fills `out` with words, or with the conversion's values. `check` may refuse each read, given its length. */
  async readAwaited(
    backend: AsyncBackend,
    out: Converted,
    conversion: Conversion | undefined,
    check: (words: number) => void,
  ): Promise<void> {
    const { taken } = this;
    this.waiting = true;
    try {
      const pieces = conversion ? piecesFor(conversion, out, AWAITED_PIECE, backend.convert) : [out as Uint32Array];
      for (const piece of pieces) {
        check(piece.length);
        this.#awaited ??= await backend.openAsync(this.selection, this.start + BigInt(taken));
        await this.#awaited.fill(piece);
        this.taken += piece.length;
      }
    } catch (error) {
      // The source may have given some of the words, so a second try starts afresh.
      this.close();
      this.taken = taken;
      throw error;
    } finally {
      this.waiting = false;
    }
  }

  close(): void {
    this.#awaited?.close?.();
    this.#awaited = undefined;
  }
}
