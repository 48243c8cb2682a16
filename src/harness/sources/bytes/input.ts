// The first step from an outside source to words: its bytes, whatever they mean.

/** Bytes at offsets. Decoders both take and give one, so they can be stacked. */
export interface ByteInput {
  /** For messages, such as `standard input`. */
  readonly name: string;
  /** For a regular file, its path as the user gave it. Messages build commands from it. */
  readonly path?: string;
  /** Whether any number of readers may start anywhere. Otherwise a new reader ends the last, and may go back little. */
  readonly seekable: boolean;
  /** The length in bytes, where that is known beforehand. */
  readonly size?: bigint;
  /** At most `count` bytes, which may be Infinity; fewer only if the input ends. A piece is valid until the next. */
  read(offset: bigint, count: number): AsyncIterable<Uint8Array>;
  /** How many bytes can be had without waiting, or could be. After the end it is the length. */
  received(): bigint;
}

/** An input that cannot go back still keeps this many bytes from its start, to explain a failure with. */
export const SAMPLE_BYTES = 1 << 22;

/** Large enough to hide the cost of a call, and small enough to stay in the cache. */
export const PIECE_BYTES = 1 << 18;

/** A copy of the first `count` bytes, or of all if there are fewer. It waits for them. */
export async function firstBytes(input: ByteInput, count: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(count);
  let length = 0;
  for await (const piece of input.read(0n, count)) {
    bytes.set(piece, length);
    length += piece.length;
  }
  return bytes.subarray(0, length);
}

/** The same bytes in pieces of whole values of `size` bytes, aligned for a typed array. A last part of one is dropped. */
export async function* wholeValues(pieces: AsyncIterable<Uint8Array>, size: number): AsyncGenerator<Uint8Array> {
  let [buffer, held] = [new Uint8Array(0), new Uint8Array(0)];
  for await (let piece of pieces) {
    if (held.length > 0 || piece.byteOffset % Math.max(4, size) !== 0) {
      const length = held.length + piece.length;
      if (buffer.length < length) buffer = new Uint8Array(length + size);
      buffer.set(held);
      buffer.set(piece, held.length);
      piece = buffer.subarray(0, length);
    }
    const whole = piece.length - (piece.length % size);
    held = Uint8Array.from(piece.subarray(whole));
    if (whole > 0) yield piece.subarray(0, whole);
  }
}
