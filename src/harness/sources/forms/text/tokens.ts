// Finding the tokens of a list.
import { quote } from '../../../../base/errors.js';
import { COMMENT, Fault, LINE_END, LONGEST_TOKEN, TOKEN } from './chunks.js';
import { readable } from './encoding.js';

/** Passes over comments, which may go on from one chunk to the next. */
export class Comments {
  #open = false;

  constructor(private readonly kinds: Uint8Array) {}

  /** The offset of the end of the comment that is at this one. */
  skip(chunk: Buffer, from: number): number {
    let at = from;
    while (at < chunk.length && this.kinds[chunk[at]] !== LINE_END) at++;
    this.#open = at === chunk.length;
    return at;
  }

  /** The first offset of a chunk that is outside any comment of the last. */
  resume(chunk: Buffer): number {
    return this.#open ? this.skip(chunk, 0) : 0;
  }
}

export class Tokens {
  /** The offsets at which each token starts and ends, in turn. */
  bounds = new Int32Array(0);
  readonly #comments: Comments;

  constructor(private readonly kinds: Uint8Array) {
    this.#comments = new Comments(kinds);
  }

  /** Gives their number. The chunk must not end inside a token. */
  split(chunk: Buffer): number {
    if (this.bounds.length <= chunk.length) this.bounds = new Int32Array(chunk.length + LONGEST_TOKEN);
    const { kinds, bounds } = this;
    const length = chunk.length;
    const token = TOKEN;
    let count = 0;
    for (let at = this.#comments.resume(chunk); at < length;) {
      const kind = kinds[chunk[at]];
      if (kind === token) {
        bounds[count++] = at;
        do at++;
        while (kinds[chunk[at]] === token);
        bounds[count++] = at;
      } else {
        at = kind === COMMENT ? this.#comments.skip(chunk, at) : at + 1;
      }
    }
    return count >> 1;
  }

  text(chunk: Buffer, index: number): string {
    return tokenText(chunk, this.bounds[2 * index], this.bounds[2 * index + 1]);
  }

  fault(chunk: Buffer, index: number, problem: string): Fault {
    return tokenFault(this.text(chunk, index), this.bounds[2 * index], problem);
  }
}

/** A token without the spaces of Unicode around it. */
export function tokenText(chunk: Buffer, start: number, end: number): string {
  return readable(chunk.toString('latin1', start, end)).trim();
}

export function tokenFault(text: string, at: number, problem: string): Fault {
  return new Fault(
    at,
    text.length > LONGEST_TOKEN ? `a token is over ${LONGEST_TOKEN} characters long` : `${quote(text)} ${problem}`,
  );
}

/** A fault at a character that a form does not have. */
export function strayFault(chunk: Buffer, at: number, problem: string): Fault {
  const word = readable(chunk.toString('latin1', at, at + 20).split(/[ \t\r\n]/, 1)[0]);
  return new Fault(at, `${quote(word)} ${problem}`);
}
