// Decimal and hexadecimal integers, one a token.
import { bytesOf, type Elements, elementsOf } from '../fixed.js';
import type { Values } from '../form.js';
import { type ChunkDecoder, COMMENT, type Fault, LONGEST_TOKEN, TOKEN } from './chunks.js';
import { Comments, tokenFault, tokenText } from './tokens.js';

/** Each byte's value as a hexadecimal digit, or -1. */
export const HEX_DIGITS = Int8Array.from({ length: 256 }, (_, code) =>
  /[\da-f]/i.test(String.fromCharCode(code)) ? parseInt(String.fromCharCode(code), 16) : -1,
);

/** Any spelling of an integer, also as C, Python and NumPy's savetxt write one: 0b101, 7UL, 7.0 and 1.23e+02. */
export function parseToken(text: string, radix: 10 | 16): bigint | undefined {
  if (text.length > LONGEST_TOKEN) return undefined;
  const [sign, body] = [text.startsWith('-') ? -1n : 1n, text.replace(/^[+-]|[uln]{1,3}$/gi, '')];
  if (radix === 16 && /^[\da-f]+$/i.test(body)) return sign * BigInt(`0x${body}`);
  if (/^(?:0x[\da-f]+|0b[01]+|\d+)$/i.test(body)) return sign * BigInt(body);
  const parts = radix === 10 ? /^(\d+)\.(\d*)(?:e\+?(\d+))?$/i.exec(body) : null;
  if (!parts) return undefined;
  // A spreadsheet's 1.71389E+09 has lost its last digits.
  const [fraction, exponent] = [parts[2], Number(parts.at(3) ?? 0)];
  const exact = fraction.length >= exponent && !/[1-9]/.test(fraction.slice(exponent));
  return exact ? sign * BigInt(parts[1] + fraction.slice(0, exponent)) : undefined;
}

function whyNoInteger(text: string, radix: 10 | 16): string {
  if (radix === 16) return 'is not a hexadecimal number';
  if (/^[\da-f]+$/i.test(text))
    return 'is not a decimal integer; if the values are hexadecimal, give --input-format hex';
  if (/^-?\d{1,3}(?:[\s,.]\d{3}){2,}$/.test(text)) return 'has separators between its thousands; remove them';
  if (/^\d\.\d+e\+\d+$/i.test(text)) return 'has lost its last digits; save the integers in full';
  if (/^[+-]?\d*\.\d/.test(text)) return 'is not an integer; for values in [0, 1) give --input-format float';
  if (text === '...') return 'stands for values that were left out; write them all';
  return 'is not an integer; after any banner the text must hold only numbers, or choose a --column';
}

const [MINUS, ZERO, LOWER_X] = [45, 48, 120];

export class IntegerDecoder implements ChunkDecoder {
  readonly unit = 'token';
  readonly #comments: Comments;
  #target: Elements = new Uint8Array(0);
  #filled = 0;

  /** `tooLarge` is the cure for a value that does not fit. */
  constructor(
    private readonly kinds: Uint8Array,
    private readonly radix: 10 | 16,
    private readonly size: Pick<Values, 'width' | 'bits'>,
    private readonly tooLarge: string,
  ) {
    this.#comments = new Comments(kinds);
  }

  /**
   * Converts plain tokens in one pass, and gives the offset of the first comment, other token or value that does not
   * fit. A chunk ends in a separator, which stops the loops over digits.
   */
  #convertPlain(chunk: Buffer, from: number): number {
    const { kinds } = this;
    const { bits } = this.size;
    const target = this.#target;
    const digits = HEX_DIGITS;
    const token = TOKEN;
    const comment = COMMENT;
    const lowMask = bits < 32 ? ~(-1 << bits) : -1;
    const highMask = bits <= 32 ? 0 : (-1 >>> (64 - bits)) | 0;
    const hexadecimal = this.radix === 16;
    const length = chunk.length;
    let filled = this.#filled;
    let start = from;
    for (; start < length; start++) {
      let byte = chunk[start];
      if (kinds[byte] === comment) break;
      if (kinds[byte] !== token) continue;
      let at = start;
      const negative = byte === MINUS;
      if (negative) byte = chunk[++at];
      const prefixed = byte === ZERO && (chunk[at + 1] | 32) === LOWER_X;
      if (prefixed) byte = chunk[(at += 2)];
      const first = at;
      let low = 0;
      let high = 0;
      if (hexadecimal || prefixed) {
        for (let digit = digits[byte]; digit >= 0; digit = digits[(byte = chunk[++at])]) {
          high = (high << 4) | (low >>> 28);
          low = (low << 4) | digit;
        }
        if (at - first > 16) break;
      } else {
        let near = 0;
        for (; (byte - ZERO) >>> 0 < 10; byte = chunk[++at]) {
          low = (Math.imul(low, 10) + byte - ZERO) | 0;
          near = near * 10 + (byte - ZERO);
        }
        if (at - first > 20) break;
        if (near >= 2 ** 32) {
          // The low half is exact. The double is off by far less than the 2^31 that would move the high half.
          const upper = (near - (low >>> 0)) * 2 ** -32 + 0.5;
          if (upper >= 2 ** 32) break;
          high = upper | 0;
        }
      }
      if (at === first || kinds[byte] === token || ((low & ~lowMask) | (high & ~highMask)) !== 0) break;
      if (negative) {
        high = (~high + (low === 0 ? 1 : 0)) & highMask;
        low = (~low + 1) & lowMask;
        if ((bits > 32 ? high >>> (bits - 33) : low >>> (bits - 1)) === 0) break;
      }
      target[filled++] = low;
      if (bits > 32) target[filled++] = high;
      start = kinds[byte] === comment ? at - 1 : at;
    }
    this.#filled = filled;
    return start;
  }

  #convertOther(text: string, at: number): Fault | undefined {
    const { bits } = this.size;
    const value = parseToken(text, this.radix);
    if (value === undefined) return tokenFault(text, at, whyNoInteger(text, this.radix));
    const unsigned = BigInt.asUintN(bits, value);
    if (value !== (value < 0n ? BigInt.asIntN(bits, value) : unsigned)) {
      return tokenFault(text, at, `does not fit in ${bits} bits${this.tooLarge}`);
    }
    this.#target[this.#filled++] = Number(unsigned & 0xffffffffn);
    if (bits > 32) this.#target[this.#filled++] = Number(unsigned >> 32n);
    return undefined;
  }

  *decode(chunk: Buffer): Generator<Uint8Array> {
    const { width } = this.size;
    if (this.#target.length <= chunk.length)
      this.#target = elementsOf(new Uint8Array(4 * (chunk.length + LONGEST_TOKEN)), width);
    this.#filled = 0;
    let fault: Fault | undefined;
    for (let at = this.#comments.resume(chunk); !fault && (at = this.#convertPlain(chunk, at)) < chunk.length;) {
      const start = at;
      while (this.kinds[chunk[at]] === TOKEN) at++;
      const text = tokenText(chunk, start, at);
      if (at === start) at = this.#comments.skip(chunk, at);
      else if (text !== '') fault = this.#convertOther(text, start);
    }
    yield bytesOf(this.#target.slice(0, this.#filled));
    if (fault) throw fault;
  }
}
