// What `--code` and `--module` share: the type of the values, the check that a generator repeats itself, and the
// choice between reading it from any position and reading it in order.
import { createHash } from 'node:crypto';
import { InputError } from '../../../base/errors.js';
import { parseBounded } from '../../../base/integers.js';
import type { InputFormat } from '../../results/result.js';
import type { ByteInput } from '../bytes/input.js';
import { interleaveInputs } from '../bytes/interleave.js';
import { DEFAULT_SEEDS, type Seeds } from '../seeds.js';
import type { OpenInput } from '../source.js';

export type ValueType = 'u8' | 'u16' | 'u32' | 'u64' | 'f64';

export function bytesOf(type: ValueType): number {
  return Number(type.slice(1)) / 8;
}

/** One start of the user's generator, from one seed or from several in turn. */
export type Reading = Pick<OpenInput, 'bytes' | 'close'>;

/** A start that can be read from any position. */
export interface Instance extends Reading, Pick<OpenInput, 'direct' | 'prepare'> {
  readonly type: ValueType;
  readonly takesSeed: boolean;
}

export interface UserGenerator {
  /** Its file, for messages. */
  readonly name: string;
  /** How its file would say that it takes a seed. */
  readonly seedHelp: string;
  /** Changes when its source does. */
  readonly digest: string;
  /** A start that is read once, in order. */
  inOrder(seeds: readonly bigint[]): Promise<Reading>;
  /** It is right only for a generator that repeats itself. */
  seekable(seeds: readonly bigint[]): Promise<Instance>;
  /** Whether each reader of that instance has to run the generator from its seed. */
  readonly replays: boolean;
}

export function hangSeconds(): number {
  return parseBounded(process.env.PRAND_HANG_SECONDS ?? 20, 'PRAND_HANG_SECONDS', 1, 1e6);
}

export function describeHang(where: string): string {
  return `hangs ${where}: it has not returned after ${hangSeconds()} s (PRAND_HANG_SECONDS allows longer)`;
}

/** The check reads the first, and then as many as it gets in that time, up to the second. */
const CHECKED = { leastBytes: 2048, mostBytes: 1 << 22, milliseconds: 200 };

async function firstValues(input: ByteInput, size: number): Promise<{ bytes: Buffer; secondsEach: number }> {
  const pieces: Uint8Array[] = [];
  let [length, began] = [0, Infinity];
  for await (const piece of input.read(0n, CHECKED.mostBytes)) {
    began = Math.min(began, performance.now());
    length += piece.length;
    pieces.push(Uint8Array.from(piece));
    if (length >= CHECKED.leastBytes && performance.now() - began > CHECKED.milliseconds) break;
  }
  const count = Math.floor(length / size);
  return { bytes: Buffer.concat(pieces, count * size), secondsEach: (performance.now() - began) / 1000 / count };
}

async function startsWith(input: ByteInput, expected: Buffer): Promise<boolean> {
  let at = 0;
  for await (const piece of input.read(0n, expected.length)) {
    if (!expected.subarray(at, (at += piece.length)).equals(piece)) return false;
  }
  return true;
}

/** The options that read the values, which must not contradict their type. */
function formatOf(type: ValueType, asked: InputFormat, name: string): InputFormat {
  const own = { width: type === 'f64' ? undefined : 8 * bytesOf(type), inputFormat: type === 'f64' ? 'f64' : 'binary' };
  const { view, bits, range, reverseBits, ...rest }: Record<string, unknown> = { ...asked, align: undefined };
  const stray = Object.keys(rest).find((key) => rest[key] !== undefined && rest[key] !== own[key as keyof typeof own]);
  if (stray === undefined) return { ...asked, ...own, view, bits, range, reverseBits } as InputFormat;
  const values = type === 'f64' ? 'floats' : `${type.slice(1)}-bit integers`;
  throw new InputError(`${name} gives ${values}: drop --${stray.replace(/[A-Z]/, '-$&').toLowerCase()}`);
}

/** Whether the first of several interleaved copies is as it is alone. It is not if they share a state, as `rand()`'s. */
async function copiesAreApart(
  generator: UserGenerator,
  seeds: readonly bigint[],
  mixed: Buffer,
  size: number,
): Promise<boolean> {
  const count = Math.min(CHECKED.leastBytes, Math.ceil(mixed.length / size / seeds.length));
  const own = Array.from({ length: count }, (_, i) => mixed.subarray(i * seeds.length * size).subarray(0, size));
  const alone = await generator.inOrder(seeds.slice(0, 1));
  return startsWith(alone.bytes, Buffer.concat(own)).finally(() => alone.close());
}

export async function openGenerator(
  generator: UserGenerator,
  given: Seeds | undefined,
  asked: InputFormat,
): Promise<OpenInput> {
  const { name } = generator;
  const { list: seeds, info } = given ?? DEFAULT_SEEDS;
  const [probe, instance] = await Promise.all([generator.inOrder(seeds), generator.seekable(seeds)]);
  const { type, takesSeed } = instance;
  if (given && !takesSeed) throw new InputError(`${name} takes no seed: ${generator.seedHelp}`);
  const [format, size] = [formatOf(type, asked, name), bytesOf(type)];
  const { bytes: first, secondsEach } = await firstValues(probe.bytes, size);
  await probe.close();
  // A second reading shows whether forks of one state agree, which they do not if they share a file's position.
  const repeats = (await startsWith(instance.bytes, first)) && (await startsWith(instance.bytes, first));
  const shared = seeds.length > 1 && !(repeats && (await copiesAreApart(generator, seeds, first, size)));
  const notes = [
    ...(takesSeed ? [] : [`${name} takes no seed, so it starts from the state that its source gives it`]),
    ...(repeats
      ? []
      : [
          `${name} gives other values each time it starts, so its tests run in order, and cannot be resumed or repeated`,
        ]),
    ...(repeats && shared
      ? [`copies of ${name} share their state, so each seed has a process, and the tests run in order`]
      : []),
  ];
  const hash = createHash('sha256').update(generator.digest).update(first.subarray(0, CHECKED.leastBytes));
  const common = {
    format,
    notes,
    program: generator.digest,
    names: takesSeed ? info : {},
    fingerprint: repeats ? hash.digest('hex') : undefined,
  };
  if (repeats && !shared)
    return { ...instance, ...common, replaySeconds: generator.replays ? secondsEach / size : undefined };

  await instance.close();
  if (!shared) return { ...(await generator.inOrder(seeds)), ...common };
  const copies: ByteInput[] = [];
  for (const seed of seeds) copies.push((await generator.inOrder([seed])).bytes);
  return { bytes: interleaveInputs(copies, size), close: () => Promise.resolve(), ...common };
}
