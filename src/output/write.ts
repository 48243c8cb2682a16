// Writing a stream: how much, in what form, and the loop that overlaps making a batch with writing the last.
import { checkKinds } from '../base/arguments.js';
import { InputError } from '../base/errors.js';
import { type IntegerLike, parseInteger, parseSize } from '../base/integers.js';
import { checkKeys, parseChoice } from '../base/names.js';
import { overlapWarning } from '../streams/limits.js';
import type { Stream } from '../streams/stream.js';
import { checkSamples, checkStream, safeSamples, type ValueReader, valueReader } from '../streams/reader.js';
import { allocateValues, VALUE_SIZES, VALUE_TYPES, type ValueType } from '../streams/values.js';
import { Batches } from './batches.js';
import { WriteLoop } from './write-loop.js';
import { encoder, type Format, FORMATS, isBinary, npyHeader, widestValue } from './formats.js';
import { type Sink, withSink } from '../files/sink.js';

/** What to write, how much, and where. */
export interface WriteOptions {
  /** A path, or `-` (the default) for standard output. */
  readonly output?: string;
  /** How many values. With no amount: endless into a pipe, 64 MiB into a file, ten values on a terminal. */
  readonly count?: IntegerLike;
  /** How many bytes of values, such as `'64KiB'`. Only `raw` output may cut a value. */
  readonly bytes?: IntegerLike;
  /** `u32` if not given. */
  readonly type?: ValueType;
  /** `raw` if not given, or `text` on a terminal. */
  readonly format?: Format;
  /** Stops the writing. A file then does not appear, and the promise rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Hears what was chosen where no amount was given. */
  readonly onNote?: (note: string) => void;
  /** Hears, once, that output with no end has passed the stream's safe length. */
  readonly onWarning?: (warning: string) => void;
  /** Called after each batch that goes to a file, with bytes of values. */
  readonly onProgress?: (written: bigint, total: bigint) => void;
}

export const WRITE_KEYS = ['output', 'count', 'bytes', 'type', 'format', 'signal', 'onNote', 'onWarning', 'onProgress'];
const FILE_DEFAULT = 64 << 20;
const TERMINAL_DEFAULT = 10n;

function givenBytes({ count, bytes }: WriteOptions, size: bigint): bigint | undefined {
  if (count !== undefined && bytes !== undefined) throw new InputError('give either --count or --bytes, not both');
  if (count !== undefined) return parseInteger(count, 'count') * size;
  return bytes === undefined ? undefined : parseSize(bytes, 'bytes');
}

/** The values to write where no amount is given; undefined for no end. */
function defaultCount(
  stream: Stream,
  reader: ValueReader,
  sink: Sink,
  format: Format,
  options: WriteOptions,
): bigint | undefined {
  if (sink.kind === 'pipe') {
    if (format === 'npy') throw new InputError('the npy header states its length: give --count or --bytes');
    return undefined;
  }
  const wanted =
    sink.kind === 'terminal'
      ? TERMINAL_DEFAULT
      : BigInt(Math.floor(FILE_DEFAULT / widestValue(format, reader.type) / reader.columns));
  const safe = safeSamples(stream, reader);
  const cut = safe > 0n && safe < wanted && !stream.selection.allowOverlap;
  const count = cut ? safe : wanted;
  checkSamples(stream, reader, count);
  if (sink.kind === 'file') {
    const extent = cut ? "the stream's safe length" : `${format === 'raw' ? '' : 'about '}64 MiB`;
    options.onNote?.(`no --count or --bytes given, so writing ${count} values (${extent})`);
  }
  return count;
}

async function pump(
  stream: Stream,
  reader: ValueReader,
  sink: Sink,
  format: Format,
  total: bigint | undefined,
  options: WriteOptions,
): Promise<void> {
  const { type, columns } = reader;
  const refill = 'openAsync' in stream.backend ? undefined : reader.fill;
  const size = VALUE_SIZES[type].bytes * columns;
  const batches = new Batches(stream, sink, isBinary(format), type.startsWith('f'));
  const most = columns * Math.ceil(Math.min(batches.most, Number(total ?? Infinity)) / size);
  const writeNow = isBinary(format) ? sink.writeNow : undefined;
  // One batch is made while the other is written. Without that overlap, a second would only crowd the cache.
  const slots = Array.from({ length: writeNow ? 1 : 2 }, () => ({
    values: allocateValues(type, most),
    encode: encoder(format, type, columns, most),
  }));
  let warned = stream.selection.allowOverlap;
  let written = stream.position;
  let made = 0n;
  let writing = Promise.resolve(true);
  // Only words that have been written count, so a reader that stops at the safe length hears nothing.
  const warnIfPast = (): void => {
    if (warned || written <= stream.safeLength) return;
    options.onWarning?.(overlapWarning(stream.selection));
    warned = true;
  };

  try {
    for (let turn = 0; made !== total; turn = (turn + 1) % slots.length) {
      const left = Number(total === undefined ? Infinity : total - made);
      // Only the very last sample may be cut.
      const wanted = Math.min(size * Math.ceil(batches.bytes / size), left);
      const { encode } = slots[turn];
      const values = slots[turn].values.subarray(0, columns * Math.ceil(wanted / size));
      if (writeNow) await writing;
      const loop = writeNow && wanted >= batches.most ? new WriteLoop(writeNow, encode(values), left) : undefined;
      const start = Date.now();
      await reader.fillAsync(stream, values);
      if (loop && refill) while (loop.again()) refill(stream, values);
      const bytes = encode(values);
      batches.next(Date.now() - start);
      if (!(await writing)) return;
      options.signal?.throwIfAborted();
      warnIfPast();
      written = stream.position;
      writing = sink.write(bytes.subarray(loop?.part, format === 'raw' ? wanted : undefined));
      // The failure is thrown where it is awaited, not as an unhandled rejection during the next read.
      writing.catch(() => undefined);
      made += BigInt((loop?.whole ?? 0) + wanted);
      if (sink.kind === 'file' && total !== undefined) options.onProgress?.(made, total);
    }
    if (await writing) warnIfPast();
  } finally {
    // The descriptor must not be closed under a write.
    await writing.catch(() => undefined);
  }
}

async function writeLent(stream: Stream, reader: ValueReader, options: WriteOptions): Promise<void> {
  const { type, columns } = reader;
  const size = BigInt(VALUE_SIZES[type].bytes * columns);
  const askedFormat = options.format === undefined ? undefined : parseChoice(options.format, FORMATS, 'format');
  const asked = givenBytes(options, size);
  if (asked !== undefined) checkSamples(stream, reader, (asked + size - 1n) / size);

  await withSink(options.output ?? '-', async (sink) => {
    const format = askedFormat ?? (sink.kind === 'terminal' ? 'text' : 'raw');
    if (sink.kind === 'terminal' && isBinary(format)) {
      throw new InputError(`${format} output is binary and would garble the terminal: redirect it or use -o FILE`);
    }
    if (asked !== undefined && format !== 'raw' && asked % size !== 0n) {
      throw new InputError(`${format} output cannot cut a value: make --bytes a multiple of ${size}, or use --count`);
    }
    const count = asked === undefined ? defaultCount(stream, reader, sink, format, options) : undefined;
    const total = count === undefined ? asked : count * size;
    if (total !== undefined && isBinary(format)) sink.expect(total);
    if (total !== undefined && format === 'npy' && !(await sink.write(npyHeader(type, total / size, columns)))) return;
    await pump(stream, reader, sink, format, total, options);
    options.signal?.throwIfAborted();
  });
}

/** As `writeStream`, for values that any reader makes of a stream. */
export async function writeValues(stream: Stream, reader: ValueReader, options: WriteOptions): Promise<void> {
  checkStream(stream);
  checkKinds(options, { output: 'string' });
  await stream.lend((borrower) => writeLent(borrower, reader, options));
}

/**
 * Does what `prand gen` does, from the stream's position, and leaves the stream after the values that it made. Until
 * the promise has settled, any other read from the stream throws an `InputError`.
 *
 * @example
 * await writeStream(openStream('gm55'), { type: 'f64', count: 1e6, format: 'npy', output: 'uniform.npy' });
 */
export async function writeStream(stream: Stream, options: WriteOptions = {}): Promise<void> {
  checkKeys(options, WRITE_KEYS, 'the options');
  await writeValues(stream, valueReader(parseChoice(options.type ?? 'u32', VALUE_TYPES, 'type')), options);
}
