// Several inputs as one, value by value.
import { InOrder } from './in-order.js';
import { type ByteInput, PIECE_BYTES, wholeValues } from './input.js';

async function* inTurn(inputs: readonly ByteInput[], size: number): AsyncGenerator<Uint8Array> {
  const readers = inputs.map((input) => wholeValues(input.read(0n, Infinity), size));
  const held: Uint8Array[] = inputs.map(() => new Uint8Array(0));
  for (;;) {
    for (const [i, reader] of readers.entries()) {
      if (held[i].length > 0) continue;
      const next = await reader.next();
      if (next.done) return;
      held[i] = next.value;
    }
    const most = Math.ceil(PIECE_BYTES / inputs.length / 8) * 8;
    const length = Math.min(most, ...held.map((piece) => piece.length));
    const out = new Uint8Array(length * inputs.length);
    const Units = size < 4 ? Uint8Array : Uint32Array;
    const [unit, mixed] = [Units.BYTES_PER_ELEMENT, new Units(out.buffer)];
    const [each, stride] = [size / unit, (size / unit) * inputs.length];
    held.forEach((piece, copy) => {
      const units = new Units(piece.buffer as ArrayBuffer, piece.byteOffset, length / unit);
      for (let from = 0, to = copy * each; from < units.length; from += each, to += stride) {
        for (let part = 0; part < each; part++) mixed[to + part] = units[from + part];
      }
      held[copy] = piece.subarray(length);
    });
    yield out;
  }
}

/** One value of `size` bytes from each input in turn, until one of them ends. */
export function interleaveInputs(inputs: readonly ByteInput[], size: number): InOrder {
  return InOrder.of(inputs[0].name, inTurn(inputs, size));
}
