// Compressed data and archives. They look random whatever they hold, so to test them would pass a bad generator.
import { InputError } from '../../../base/errors.js';
import { shellWord } from '../../../executors/shell.js';
import type { ByteInput } from '../bytes/input.js';
import { sampleOf } from './fixed.js';
import { isGzip, isZlib } from './gzip.js';

interface Container {
  readonly name: string;
  /** A pattern over the first bytes in hexadecimal, or a test of them. Each is met by at most 2^-30 of sound inputs. */
  readonly mark: RegExp | ((head: Buffer, path: string) => boolean);
  /** The command that writes its content. */
  readonly unpack?: string;
  /** Whether that command needs a file's name, and cannot read a pipe. */
  readonly seeks?: true;
}

/** After three bytes of header come codes of 9 bits, each at most the size of a table that grows by one a code. */
function isCompress(head: Buffer): boolean {
  if (head.length < 80 || head[0] !== 0x1f || head[1] !== 0x9d || (head[2] & 0x60) !== 0) return false;
  const code = (i: number): number => (head.readUInt16LE(3 + ((9 * i) >> 3)) >> ((9 * i) & 7)) & 511;
  return Array.from({ length: 64 }, (_, i) => code(i) <= 256 + i).every(Boolean);
}

const CONTAINERS: readonly Container[] = [
  { name: 'gzip', mark: isGzip, unpack: 'gzip -dc' },
  { name: 'xz', mark: /^fd377a585a00/, unpack: 'xz -dc' },
  { name: 'lzma', mark: /^5d0000..0.(?:ffffffffffffffff|..........000000)00/, unpack: 'xz -dc --format=lzma' },
  { name: 'bzip2', mark: /^425a683[1-9]314159265359/, unpack: 'bzip2 -dc' },
  { name: 'zstd', mark: /^(?:28b52ffd|5.2a4d18....0000)/, unpack: 'zstd -dc' },
  { name: 'lz4', mark: /^(?:04224d18|02214c18)/, unpack: 'lz4 -dc' },
  { name: 'lzip', mark: /^4c5a495001/, unpack: 'lzip -dc' },
  { name: 'lzop', mark: /^894c5a4f00/, unpack: 'lzop -dc' },
  { name: 'compress (.Z)', mark: isCompress, unpack: 'gzip -dc' },
  { name: 'zlib', mark: isZlib, unpack: 'pigz -dc' },
  { name: 'Snappy', mark: /^ff060000734e61507059/, unpack: 'snzip -dc' },
  // Brotli has no magic number.
  { name: 'Brotli', mark: (_, path) => path.endsWith('.br'), unpack: 'brotli -dc' },
  { name: 'zip (or npz)', mark: /^504b(?:0304|0506|0708)/, unpack: 'unzip -p', seeks: true },
  { name: '7z', mark: /^377abcaf271c/, unpack: '7z e -so', seeks: true },
  { name: 'RAR', mark: /^526172211a07/, unpack: 'unrar p -inul', seeks: true },
  { name: 'tar', mark: /^.{514}7573746172(?:00|20)/, unpack: 'tar -xOf -' },
  { name: 'cpio', mark: /^30373037303[127](?:3\d|[46][1-6]){64}.{0,400}00/, unpack: 'cpio -i --quiet --to-stdout' },
  { name: 'PNG', mark: /^89504e470d0a1a0a/ },
  { name: 'JPEG', mark: /^ffd8ffe.....(?:4a464946|45786966)/ },
  { name: 'FLAC', mark: /^664c6143.0000022/ },
  { name: 'HDF5', mark: /^894844460d0a1a0a/ },
  { name: 'Parquet', mark: /^5041523115/ },
  { name: 'MATLAB', mark: /^4d41544c414220....(?:30|33)204d4154/ },
  {
    name: 'UTF-32',
    mark: /^(?:fffe0000|0000feff)(?:(?:[0-7].000000){16}|(?:000000[0-7].){16})/,
    unpack: 'iconv -f UTF-32 -t UTF-8',
  },
];

function findContainer(head: Uint8Array, path = ''): Container | undefined {
  const bytes = Buffer.from(head);
  const hex = bytes.toString('hex');
  return CONTAINERS.find(({ mark }) => (mark instanceof RegExp ? mark.test(hex) : mark(bytes, path)));
}

export const isContainer = (input: ByteInput, head: Uint8Array): boolean =>
  findContainer(head, input.path) !== undefined;

function cure({ unpack, seeks }: Container, path: string | undefined, outer: string | undefined): string {
  if (unpack === undefined) return 'save the bare values';
  if (seeks && (path === undefined || outer !== undefined)) return `save it as a file F, and give --exec '${unpack} F'`;
  const steps = [outer, unpack].filter((step) => step !== undefined);
  if (path === undefined) return `pipe it through: ${steps.join(' | ')}`;
  if (outer === undefined && /\.(?:tar\.\w+|t[bx]z2?|tzst)$/.test(path)) steps.push('tar -xOf -');
  // A tool would take a name that starts with a dash for an option.
  const file = shellWord(path.startsWith('-') ? `./${path}` : path);
  steps[0] = steps[0].startsWith('tar') ? `tar -xOf ${file}` : `${steps[0]} ${file}`;
  if (steps[0].startsWith('cpio')) steps[0] = `${unpack} < ${file}`;
  return `in place of --file give --exec ${shellWord(steps.join(' | '))}`;
}

/** `head` is the start of the input, or of what the command `outer` makes of it. */
export function refuseContainer(input: ByteInput, head: Uint8Array, outer?: string): void {
  const { path } = input;
  const container = findContainer(head, outer === undefined ? path : undefined);
  if (!container) return;
  throw new InputError(
    `${input.name} holds ${container.name} data, and a test of that says nothing of the values inside: ` +
      `${cure(container, path, outer)} (--input-format binary tests the bytes as they are)`,
  );
}

/** The same for bytes that were written as text. A fault in that text is left for whoever reads so far. */
export async function refuseEncodedContainer(bytes: ByteInput, form: string): Promise<void> {
  const container = findContainer(await sampleOf(bytes, 0n, 512));
  if (!container) return;
  const decoder = form === 'base64' ? 'base64 -d' : 'xxd -r -p';
  const cure =
    container.unpack && !container.seeks
      ? `pipe it through: ${decoder} | ${container.unpack}`
      : 'decode and unpack it first';
  throw new InputError(
    `${bytes.name} holds ${container.name} data as ${form}, and a test of that says nothing of the values inside: ${cure}`,
  );
}
