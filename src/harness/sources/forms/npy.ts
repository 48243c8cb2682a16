// NumPy's .npy format, versions 1 to 3: a magic string, a Python dictionary, and the array's raw values.
import { InputError, quote } from '../../../base/errors.js';
import { type ByteInput, firstBytes } from '../bytes/input.js';
import { binaryValues } from './binary.js';
import { partOf } from './fixed.js';
import { decodeRawFloats } from './floats.js';
import { type Decoder, refuseOptions, type Width } from './form.js';

const LONGEST_HEADER = 65536;

export const isNpy = (head: Uint8Array): boolean => Buffer.from(head.subarray(0, 6)).toString('latin1') === '\x93NUMPY';

interface Header {
  /** The offset of the first value. */
  readonly start: bigint;
  readonly dtype: string;
  readonly shape: readonly bigint[];
  readonly byColumns: boolean;
}

async function readHeader(input: ByteInput): Promise<Header> {
  const refusal = (problem: string): InputError => new InputError(`${input.name} is not a NumPy array: ${problem}`);
  const head = Buffer.from(await firstBytes(input, 12));
  if (!isNpy(head)) throw refusal('it does not start as an npy file does; drop --input-format npy');
  if (head.length < 12) throw refusal('its header is cut short');
  if (head[6] < 1 || head[6] > 3) throw refusal(`version ${head[6]} of the format is unknown`);
  const [first, length] = head[6] === 1 ? [10, head.readUInt16LE(8)] : [12, head.readUInt32LE(8)];
  if (length > LONGEST_HEADER) throw refusal(`its header takes ${length} bytes, and the limit is ${LONGEST_HEADER}`);
  const text = Buffer.from(await firstBytes(input, first + length)).toString('latin1', first);
  if (text.length < length) throw refusal('its header is cut short');
  const dtype = /['"]descr['"]: *(?:['"]([^'"]*)['"]|\[)/.exec(text);
  const order = /['"]fortran_order['"]: *(True|False)/.exec(text);
  const shape = /['"]shape['"]: *\(([\d, L]{0,1000})\)/.exec(text);
  if (!dtype || !order || !shape || !text.endsWith('\n')) throw refusal(`its header is ${quote(text.trim(), 100)}`);
  return {
    start: BigInt(first + length),
    dtype: dtype.at(1) ?? 'a record',
    shape: (shape[1].match(/\d+/g) ?? []).map(BigInt),
    byColumns: order[1] === 'True',
  };
}

export const decodeNpy: Decoder = async (input, format) => {
  refuseOptions(format, ['endian', 'column'], 'a NumPy array');
  const { start, dtype, shape, byColumns } = await readHeader(input);
  if (!/^[<>|=]?(?:[iu][1248]|f[48]|b1)$/.test(dtype)) {
    throw new InputError(`${input.name} has the dtype ${quote(dtype)}: save integers, booleans, float32 or float64`);
  }
  const [kind, size] = [dtype.at(-2), Number(dtype.at(-1))];
  const width = (8 * size) as Width;
  if ((format.width ?? width) !== width) throw new InputError(`${input.name} has ${width}-bit values: drop --width`);
  const body = partOf(
    input,
    start,
    shape.reduce((bytes, extent) => bytes * extent, BigInt(size)),
  );
  const given = { ...format, endian: dtype.startsWith('>') ? 'big' : undefined } as const;
  const values =
    kind === 'f'
      ? await decodeRawFloats(body, { ...given, inputFormat: size === 8 ? 'f64' : 'f32' })
      : binaryValues(body, { ...given, width, bits: format.bits ?? (kind === 'b' ? 1 : undefined) });
  const transposed = byColumns && shape.filter((extent) => extent > 1n).length > 1;
  return {
    ...values,
    format: { ...values.format, inputFormat: 'npy', endian: undefined },
    notes: [
      ...(values.notes ?? []),
      ...(transposed ? ['the array is stored in Fortran order, and is read so: its first index runs fastest'] : []),
    ],
    inputBytes: (count) => start + count * BigInt(size),
  };
};
