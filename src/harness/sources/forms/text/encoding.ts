// Telling text from binary, and bringing it to one byte a digit.
import { isUtf8 } from 'node:buffer';
import { detectEncoding } from '../../../../base/encoding.js';
import { InOrder } from '../../bytes/in-order.js';
import { type ByteInput, firstBytes } from '../../bytes/input.js';

/** Tab to carriage return, the end-of-file mark of DOS, and the escape that colours a banner are all met in text. */
const isControl = (code: number): boolean => code < 9 || (code > 13 && code < 32 && code !== 26 && code !== 27);

/** A source that is stuck on a few printable bytes has no numbers to read, and should get its verdict. */
function isStuck(text: string): boolean {
  return /^([^]{1,16}?)\1{16,}[^]{0,16}$/.test(text) && !/\d[\s,;]|^[01]+$/.test(text);
}

/** A random byte is a control character once in ten, and beyond ASCII once in two, so sound binary is never text. */
export function isText(head: Uint8Array): boolean {
  const encoding = detectEncoding(head);
  const wide = encoding !== 'utf-8';
  const text = wide
    ? new TextDecoder(encoding).decode(head.subarray(0, head.length & ~1))
    : Buffer.from(head).toString('latin1');
  if (text.length < 32) return /^(?:\xef\xbb\xbf)?[\s\da-fx.,;[\]+-]+$/i.test(text) && /\d\s/.test(text);
  const codes = Array.from(text, (character) => character.charCodeAt(0));
  if (codes.some(isControl) || isStuck(text)) return false;
  // Small 16-bit values look like UTF-16, but seldom lack control characters.
  const foreign = codes.filter((code) => code > 127).length;
  if (wide || text.length >= 256) return foreign < text.length * (wide ? 0.5 : 0.25) || (!wide && isCutUtf8(head));
  return foreign < text.length / 4 && isCutUtf8(head);
}

/** Whether the bytes are UTF-8, except that the last character may be cut. */
function isCutUtf8(head: Uint8Array): boolean {
  return [0, 1, 2, 3].some((cut) => isUtf8(head.subarray(0, head.length - cut)));
}

async function* transcoded(input: ByteInput, encoding: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding);
  for await (const piece of input.read(0n, Infinity)) yield Buffer.from(decoder.decode(piece, { stream: true }));
}

/** UTF-16 as UTF-8. Any other text already has ASCII's digits, and is left as it is. */
export async function narrowText(input: ByteInput): Promise<ByteInput> {
  const encoding = detectEncoding(await firstBytes(input, 2));
  return encoding === 'utf-8' ? input : InOrder.of(input.name, transcoded(input, encoding));
}

/** Text that was read a byte a character, as its writer meant it: UTF-8 if it can be, and otherwise Latin-1. */
export function readable(text: string): string {
  if (!/[\x80-\xff]/.test(text)) return text;
  const bytes = Buffer.from(text, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : text;
}
