// Text to words: one integer a line, with or without dieharder's header.
import { detectEncoding, LINE_END } from '../../../base/encoding.js';
import { InputError, quote } from '../../../base/errors.js';
import type { InputFormat } from '../../results/result.js';
import { InOrder } from '../bytes/in-order.js';
import { firstBytes } from '../bytes/input.js';
import type { Decoder } from './form.js';

const LONGEST_LINE = 4096;

class LineReader {
  #line = 0;
  #values = 0;
  #bits: number;

  constructor(private readonly format: InputFormat) {
    this.#bits = format.bits ?? format.width ?? 32;
  }

  get bits(): number {
    return this.#bits;
  }

  values(lines: readonly string[]): Uint8Array {
    const halves: number[] = [];
    for (const line of lines) {
      this.#line++;
      const text = line.trim();
      if (text === '' || text.startsWith('#') || (this.#values === 0 && this.#header(text))) continue;
      this.#values++;
      if (this.format.width === 64) {
        const value = this.#value(text, BigInt);
        halves.push(Number(value & 0xffffffffn), Number(value >> 32n));
      } else {
        halves.push(this.#value(text, Number));
      }
    }
    return new Uint8Array(Uint32Array.from(halves).buffer);
  }

  refuse(problem: string): InputError {
    return new InputError(`line ${this.#line} of the input: ${problem}`);
  }

  #header(text: string): boolean {
    const field = /^(type|count|numbit)\s*:\s*(\S+)$/i.exec(text);
    if (!field) return false;
    const [key, value] = [field[1].toLowerCase(), field[2]];
    if (key === 'type' && value !== 'd' && value !== 'u') {
      throw this.refuse(`dieharder's type ${quote(value)} is not read; write the values as decimal integers (type: d)`);
    }
    if (key === 'numbit' && this.format.bits === undefined && this.format.width !== 64) {
      this.#bits = Number(value);
      if (!Number.isInteger(this.#bits) || this.#bits < 1 || this.#bits > 32) {
        throw this.refuse(`numbit must be from 1 to 32 (or give --width 64), not ${quote(value)}`);
      }
    }
    return true;
  }

  #value<Value extends number | bigint>(text: string, convert: (text: string) => Value): Value {
    if (!/^(?:\+?\d+|0x[\da-f]+)$/i.test(text)) {
      const cure = /^[\da-f]+$/i.test(text)
        ? 'if it is hexadecimal, write 0x before each value'
        : /^[\d.e+-]+$/i.test(text)
          ? 'write the raw integers, unsigned'
          : 'write one a line and nothing else';
      throw this.refuse(`${quote(text)} is not a decimal or 0x integer; ${cure}`);
    }
    const value = convert(text);
    if (value < 2 ** this.#bits) return value;
    throw this.refuse(
      `${quote(text)} does not fit in ${this.#bits} bits${this.#bits === 32 ? '; try --width 64' : ''}`,
    );
  }
}

async function* valuesOf(
  pieces: AsyncIterable<Uint8Array>,
  reader: LineReader,
  encoding: string,
): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding);
  let rest = '';
  for await (const piece of pieces) {
    const text = rest + decoder.decode(piece, { stream: true });
    // A final carriage return may be half of a line end.
    const held = text.endsWith('\r') ? '\r' : '';
    const lines = text.slice(0, text.length - held.length).split(LINE_END);
    rest = (lines.pop() ?? '') + held;
    yield reader.values(lines);
    if (rest.length > LONGEST_LINE) throw reader.refuse(`the next line is over ${LONGEST_LINE} characters long`);
  }
  yield reader.values([rest]);
}

export const decodeIntegers: Decoder = async (input, format) => {
  const reader = new LineReader(format);
  const encoding = detectEncoding(await firstBytes(input, 2));
  const bytes = InOrder.of(input.name, valuesOf(input.read(0n, Infinity), reader, encoding));
  // A header before the first value may give the size of the values.
  await firstBytes(bytes, 1);
  const width = format.width ?? 32;
  return { bytes, width, bits: reader.bits, format: { ...format, width: width === 32 ? undefined : width } };
};
