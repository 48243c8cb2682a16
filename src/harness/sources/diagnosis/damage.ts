// Bytes that are not the binary values they were taken for: text, floats, or binary that was treated as text.
import { isUtf8 } from 'node:buffer';
import { isText } from '../forms/text/encoding.js';

const CAPTURE_AGAIN =
  'Capture it again as binary: let the generator write the file, or redirect it in cmd.exe, not PowerShell';

function utf16(bytes: Buffer): string | undefined {
  const marked = bytes.readUInt16BE(0) === 0xfffe || bytes.readUInt16BE(0) === 0xfeff;
  const units = new Uint16Array(Uint8Array.from(bytes.subarray(0, Math.min(bytes.length, 65536) & ~1)).buffer);
  // Half of all bytes are ASCII, and keep their codes. A code page sends some of the others far off.
  const ascii = units.filter((unit) => unit < 128 || (marked && (unit & 0x80ff) === 0)).length / units.length;
  const scattered = ascii > 0.45 && ascii < 0.6 && units.some((unit) => unit >= 0x2000) && new Set(units).size > 100;
  return (marked && ascii > 0.4) || (scattered && new Set(units.filter((unit) => unit < 128)).size > 100)
    ? `it looks like binary that was saved as UTF-16 text, as the > of Windows PowerShell does. ${CAPTURE_AGAIN}`
    : undefined;
}

function utf8(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 65536);
  const valid = [0, 1, 2, 3].some((cut) => isUtf8(start.subarray(0, start.length - cut)));
  return valid && start.filter((byte) => byte > 127).length > start.length / 4
    ? `it looks like binary that was encoded as UTF-8 text, as printing a string does. ${CAPTURE_AGAIN}`
    : undefined;
}

function crlf(bytes: Buffer): string | undefined {
  let [feeds, pairs] = [0, 0];
  for (let at = bytes.indexOf(10, 1); at >= 0; at = bytes.indexOf(10, at + 1)) {
    feeds++;
    if (bytes[at - 1] === 13) pairs++;
  }
  return feeds >= 6 && pairs === feeds && feeds < bytes.length / 32
    ? 'every byte 0x0a follows a 0x0d, so it looks like binary that was written in text mode, which turns LF into CRLF. ' +
        'Write it in binary mode ("wb", or _setmode for standard output), or undo it with perl -pe \'s/\\r\\n/\\n/\''
    : undefined;
}

function floats(bytes: Buffer, raw: boolean): string | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (const size of [4, 8]) {
    for (const little of [true, false]) {
      const values = Array.from({ length: Math.min(4096, Math.floor(bytes.length / size)) }, (_, i) =>
        size === 8 ? view.getFloat64(8 * i, little) : view.getFloat32(4 * i, little),
      );
      const moderate = values.filter((value) => Math.abs(value) > 1e-7 && Math.abs(value) < 1e10);
      if (moderate.length < 0.99 * values.length || new Set(values).size < values.length / 2) continue;
      const name = `${little ? '' : 'big-endian '}${size === 8 ? 'doubles' : 'single-precision floats'}`;
      const option = `--input-format f${8 * size}${little ? '' : ' --endian big'}`;
      if (values.every((value) => value >= 0 && value <= 1)) {
        return `it looks like raw ${name} in [0, 1): ${raw ? 'try' : 'decode it to bytes, and try'} ${option}`;
      }
      return `it looks like raw ${name} that are not in [0, 1): make them uniform there, and try ${option}`;
    }
  }
  return undefined;
}

/** `raw` says that the bytes are the input's own, and were not written as hex or base64. */
export function explainBytes(sample: Uint8Array, raw: boolean): string | undefined {
  const bytes = Buffer.from(sample.buffer, sample.byteOffset, sample.length);
  if (isText(bytes.subarray(0, 1024))) {
    return `it looks like text, and its characters were tested as bytes: ${raw ? 'drop --input-format binary' : 'decode it first'}`;
  }
  return utf16(bytes) ?? utf8(bytes) ?? crlf(bytes) ?? floats(bytes, raw);
}
