// Base64 (RFC 4648), in its standard and its URL alphabet.
import { InputError } from '../../../../base/errors.js';
import { type ChunkDecoder, kindsOf, type Layout, TOKEN } from './chunks.js';
import { type Head, type Line, shareOf } from './head.js';
import { strayFault } from './tokens.js';

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
const KINDS = kindsOf(' \t"\x1a');
KINDS['#'.charCodeAt(0)] = TOKEN;

class Base64Decoder implements ChunkDecoder {
  readonly #digits: Int8Array;
  /** The bits that do not yet make a byte, and their number. */
  #spare = 0;
  #spareBits = 0;
  #filled = 0;

  /** `byLines` says that each line was encoded by itself, without padding. */
  constructor(
    alphabet: string,
    private readonly byLines: boolean,
  ) {
    this.#digits = Int8Array.from({ length: 256 }, (_, code) => alphabet.indexOf(String.fromCharCode(code)));
  }

  /** Gives the offset of the first stray character, or else the chunk's length. */
  #convert(chunk: Buffer, target: Uint8Array): number {
    const digits = this.#digits;
    let [spare, spareBits, filled, at] = [this.#spare, this.#spareBits, 0, 0];
    for (const length = chunk.length; at < length; at++) {
      const digit = digits[chunk[at]];
      if (digit >= 0) {
        spare = (spare << 6) | digit;
        spareBits += 6;
        if (spareBits >= 8) target[filled++] = spare >>> (spareBits -= 8);
      } else if (chunk[at] === 61 || (this.byLines && KINDS[chunk[at]] !== TOKEN)) {
        // An encoder fills up its last digit with zeros, so anything else shows that a digit was lost.
        if (spareBits === 6 || (spare & ~(-1 << spareBits)) !== 0) break;
        spareBits = 0;
      } else if (KINDS[chunk[at]] === TOKEN) {
        break;
      }
    }
    [this.#spare, this.#spareBits, this.#filled] = [spare, spareBits, filled];
    return at;
  }

  *decode(chunk: Buffer): Generator<Uint8Array> {
    const target = new Uint8Array(Math.ceil(0.75 * chunk.length) + 1);
    const end = this.#convert(chunk, target);
    yield target.subarray(0, this.#filled);
    if (end < chunk.length) throw strayFault(chunk, end, 'does not belong in base64 here');
  }
}

const bare = ({ text }: Line): string => text.trim().replace(/^"|"$/g, '');
const inAlphabet = (line: Line): boolean => /^[\w+/=-]+$/.test(bare(line)) && /[a-z\d]/i.test(line.text);

/** The lines after any banner. */
function bodyOf({ lines }: Head): readonly Line[] {
  const lengths = lines.map((line) => bare(line).length);
  // A title may be in the alphabet too, but is shorter than the lines of data.
  const first = lines.findIndex((line, i) => inAlphabet(line) && !(lengths[i] < 32 && lengths[i] < lengths[i + 1]));
  return first < 0 ? [] : lines.slice(first);
}

/** The layout and decoder of a text that is base64, or that the user says is. */
export function findBase64(head: Head, given: boolean): [Layout, ChunkDecoder] | undefined {
  const body = bodyOf(head);
  const rows = body.filter(inAlphabet).map(bare);
  const text = rows.join('');
  if (!given) {
    const mixed = /[g-z]/.test(text) && /[G-Z]/.test(text) && text.replace(/[^g-z]/gi, '').length > text.length / 3;
    if (!mixed || text.length < 32 || text.length < 0.5 * body.map(bare).join('').length || !/\d/.test(text))
      return undefined;
    if (text.length > 512 && !/[+/]/.test(text) && !(text.includes('-') && text.includes('_'))) {
      throw new InputError(
        'the input is letters and digits, but lacks the other two characters of base64: give --input-format base64 ' +
          'if that is what it is, and otherwise decode it first',
      );
    }
  }
  const alphabet = LETTERS + (text.replace(/[^+/]/g, '').length >= text.replace(/[^_-]/g, '').length ? '+/' : '-_');
  const spareBits = (6 * (rows.at(0)?.length ?? 0)) % 8;
  const endsEvenly = (row: string): boolean => alphabet.indexOf(row.slice(-1)) % 2 ** spareBits === 0;
  const complete = rows.slice(0, -1);
  const byLines = spareBits > 0 && spareBits < 6 && complete.length >= 12 && shareOf(complete, endsEvenly) === 1;
  const { start, number } = body.at(0) ?? head.lines.at(0) ?? { start: head.bytes.length, number: 1 };
  const layout = { start, line: number, newline: head.newline, kinds: KINDS, trailer: /^-----END [^\n]*\s*$/ };
  return [layout, new Base64Decoder(alphabet, byLines)];
}
