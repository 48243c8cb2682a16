// A weights file as text, a piece at a time, so that its size does not matter and it may be a pipe.
import { closeSync, openSync, readSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { detectEncoding } from '../../base/encoding.js';
import { InputError, quote } from '../../base/errors.js';
import { readFailure } from '../../files/failure.js';

const PIECE_BYTES = 1 << 18;
const LARGEST_GIBIBYTES = 2;

/** Every line ends in \n alone. */
export interface Text {
  /** The file's name as errors give it. */
  readonly name: string;
  /** The first piece, from which the layout is judged, and whether that is all. */
  readonly head: string;
  readonly whole: boolean;
  /** All the pieces, the first included. They can be read once. */
  readonly pieces: Iterable<string>;
}

/** Text that is not valid UTF-8 is taken to be in Windows' Western code page. Digits are the same in all of them. */
function encodingOf(head: Uint8Array): string {
  const marked = detectEncoding(head);
  try {
    if (marked === 'utf-8') new TextDecoder(marked, { fatal: true }).decode(head, { stream: true });
    return marked;
  } catch {
    return 'windows-1252';
  }
}

/** Decodes piece after piece. Node's own decoder of UTF-8 is several times as fast as the standard one. */
function decoderFor(head: Uint8Array): (bytes: Uint8Array, last: boolean) => string {
  const encoding = encodingOf(head);
  const [standard, fast] = [new TextDecoder(encoding), new StringDecoder('utf8')];
  if (encoding !== 'utf-8') return (bytes, last) => standard.decode(bytes, { stream: !last });
  return (bytes, last) => (last ? fast.end(bytes) : fast.write(bytes));
}

/** Gives `read` the text, and closes the file afterwards. */
export function withText<Value>(path: string, read: (text: Text) => Value): Value {
  const name = quote(path, 400);
  const attempt = <Result>(action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      throw readFailure(path, error);
    }
  };
  const fd = attempt(() => openSync(path, 'r'));
  const buffer = Buffer.allocUnsafe(PIECE_BYTES);
  let decode: ReturnType<typeof decoderFor> | undefined;
  let [total, held, ended] = [0, '', false];

  const next = (): string => {
    let filled = 0;
    while (filled < PIECE_BYTES && !ended) {
      const got = attempt(() => readSync(fd, buffer, filled, PIECE_BYTES - filled, null));
      filled += got;
      ended = got === 0;
    }
    if ((total += filled) > LARGEST_GIBIBYTES * 2 ** 30)
      throw new InputError(`${name} is larger than the limit of ${LARGEST_GIBIBYTES} GiB`);
    decode ??= decoderFor(buffer.subarray(0, filled));
    const piece = held + decode(buffer.subarray(0, filled), ended);
    if (piece.includes('\0')) throw new InputError(`${name} is not text: save the weights as CSV, or one to a line`);
    // A line end may go on in the next piece. Python's csv module ends lines in \r\r\n on Windows.
    held = ended ? '' : piece.slice(-2).replace(/^[^]*[^\r]/, '');
    return piece
      .slice(0, piece.length - held.length)
      .replace(/\r\r\n|\r\n?/g, '\n')
      .replaceAll('\x1a', '');
  };
  try {
    const head = next().replace(/^\ufeff+/, '');
    const pieces = (function* () {
      yield head;
      while (!ended) yield next();
    })();
    return read({ name, head, whole: ended, pieces });
  } finally {
    closeSync(fd);
  }
}
