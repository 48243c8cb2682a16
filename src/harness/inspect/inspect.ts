// A quick look at a stream: correlations, a histogram and a scatter, each with the band that chance allows.
import { InputError, RunError } from '../../base/errors.js';
import { type IntegerLike, parseBounded, parseRange } from '../../base/integers.js';
import { normalQuantile } from '../../statistics/quantiles.js';
import { checkKeys } from '../../base/names.js';
import { Stream } from '../../streams/stream.js';
import type { SourceInfo } from '../results/result.js';
import { withSource } from '../sources/open.js';
import { parseSource, SOURCE_KEYS, type SourceOptions, type Testable } from '../sources/request.js';
import type { Source } from '../sources/source.js';

export interface InspectOptions extends SourceOptions {
  /** The words to look at; 1e6 if not given. */
  readonly count?: IntegerLike;
  /** The largest lag; 32 if not given. */
  readonly lags?: IntegerLike;
  /** For a stream of prand: the streams `'A..B'` to compare; by default it and the next seven. */
  readonly streams?: string;
  /** For an outside source: compare it as so many interleaved streams. By default its four quarters are compared. */
  readonly columns?: IntegerLike;
  readonly signal?: AbortSignal;
  readonly onWarning?: (warning: string) => void;
}

/** Values, and the band within which chance keeps all of them 99 times in 100. */
export interface Panel {
  readonly labels: readonly string[];
  readonly values: readonly number[];
  readonly low: number;
  readonly high: number;
  /** The indices of the values outside the band. */
  readonly outside: readonly number[];
}

export interface Inspection {
  readonly schema: 1;
  readonly source: SourceInfo;
  readonly count: number;
  readonly autocorrelation: Panel;
  /** Of each pair of streams, columns or quarters. */
  readonly crossCorrelation: Panel;
  readonly histogram: Panel;
  /** The counts of successive pairs in a square grid, row by row from the bottom. */
  readonly pairs: Panel;
  /** The first few pairs themselves, in [0, 1). */
  readonly points: readonly (readonly [number, number])[];
}

const FALSE_ALARM = 0.01;
const BINS = 64;
export const PAIR_GRID = 24;
const POINTS = 4000;
const MOST_COMPARED = 32;

/** How many standard deviations each of so many values may stray, by Bonferroni's rule. */
function criticalValue(values: number): number {
  return -normalQuantile(FALSE_ALARM / (2 * Math.max(1, values)));
}

function panel(labels: readonly string[], values: readonly number[], low: number, high: number): Panel {
  return { labels, values, low, high, outside: values.flatMap((value, i) => (value < low || value > high ? i : [])) };
}

/** Against the exact mean and variance of a uniform value, so that a constant or biased stream shows as well. */
function correlation(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < b.length; i++) sum += (a[i] - 0.5) * (b[i] - 0.5);
  return (12 * sum) / b.length;
}

function correlations(labels: readonly string[], values: readonly number[], terms: number): Panel {
  const band = criticalValue(values.length) / Math.sqrt(terms);
  return panel(labels, values, -band, band);
}

/** The band of a count is even on the scale of its square root. */
function counts(labels: readonly string[], tallies: readonly number[]): Panel {
  const root = Math.sqrt(tallies.reduce((sum, tally) => sum + tally) / tallies.length);
  const half = criticalValue(tallies.length) / 2;
  return panel(labels, tallies, Math.max(0, root - half) ** 2 - 1, (root + half) ** 2);
}

async function readValues(source: Source, count: number, { signal, onWarning }: InspectOptions): Promise<Float64Array> {
  const [start, values] = [BigInt(source.info.skip), new Float64Array(count)];
  source.cautions(start + BigInt(count)).forEach((caution) => onWarning?.(caution));
  const stop = (): void => void source.close();
  signal?.addEventListener('abort', stop);
  let read = 0;
  try {
    for await (const chunk of source.read(start, count))
      for (const word of chunk) values[read++] = (word + 0.5) * 2 ** -32;
  } finally {
    signal?.removeEventListener('abort', stop);
    signal?.throwIfAborted();
  }
  if (read < count) throw new RunError(await source.shortage(start + BigInt(count), true));
  return values;
}

type Series = readonly (readonly [name: string, values: Float64Array])[];

async function neighbours(stream: Stream, count: number, options: InspectOptions): Promise<Series> {
  const { selection } = stream;
  const own = {
    first: selection.stream,
    last: selection.stream + 7n < selection.family.streams ? selection.stream + 7n : selection.family.streams - 1n,
  };
  const { first, last } = options.streams === undefined ? own : parseRange(options.streams, 'streams');
  if (last - first >= MOST_COMPARED) throw new InputError(`at most ${MOST_COMPARED} streams can be compared`);
  const series: [string, Float64Array][] = [];
  for (let index = first; index <= last; index++) {
    const other = stream.sibling(index);
    series.push([
      `stream ${index}`,
      await withSource(parseSource(other, options), options.signal, (source) => readValues(source, count, options)),
    ]);
  }
  return series;
}

function parts(values: Float64Array, columns: IntegerLike | undefined): Series {
  const count = columns === undefined ? 4 : parseBounded(columns, 'columns', 2, MOST_COMPARED);
  const length = Math.floor(values.length / count);
  return Array.from({ length: count }, (_, i) =>
    columns === undefined
      ? [`quarter ${i + 1}`, values.subarray(i * length, (i + 1) * length)]
      : [`column ${i + 1}`, new Float64Array(length).map((_, row) => values[row * count + i])],
  );
}

/** Does what `prand inspect` does. It is for looking: a battery is far more searching. */
export async function inspect(target: Testable, options: InspectOptions = {}): Promise<Inspection> {
  checkKeys(options, [...SOURCE_KEYS, 'count', 'lags', 'streams', 'columns', 'signal', 'onWarning'], 'the options');
  const count = parseBounded(options.count ?? 1e6, 'count', 1000, 1e7);
  const lags = Array.from(
    { length: parseBounded(options.lags ?? 32, 'lags', 1, Math.min(1024, Math.floor(count / 10))) },
    (_, i) => i + 1,
  );
  const whole = target instanceof Stream && !target.selection.interleaved && options.columns === undefined;
  if (!whole && options.streams !== undefined)
    throw new InputError("--streams is for prand's own streams; for others, see --columns");
  const [source, values] = await withSource(
    parseSource(target, options),
    options.signal,
    async (opened) => [opened.info, await readValues(opened, count, options)] as const,
  );
  const series = whole ? await neighbours(target, count, options) : parts(values, options.columns);
  const couples = series.flatMap((a, i) => series.slice(i + 1).map((b) => [a, b]));

  const [histogram, grid] = [new Array<number>(BINS).fill(0), new Array<number>(PAIR_GRID ** 2).fill(0)];
  for (const value of values) histogram[Math.floor(value * BINS)]++;
  for (let i = 0; i + 1 < count; i += 2)
    grid[Math.floor(values[i + 1] * PAIR_GRID) * PAIR_GRID + Math.floor(values[i] * PAIR_GRID)]++;
  return {
    ...{ schema: 1, source, count },
    autocorrelation: correlations(
      lags.map((lag) => `lag ${lag}`),
      lags.map((lag) => correlation(values, values.subarray(lag))),
      count - lags.length,
    ),
    crossCorrelation: correlations(
      couples.map(([a, b]) => `${a[0]} with ${b[0]}`),
      couples.map(([a, b]) => correlation(a[1], b[1])),
      series[0][1].length,
    ),
    histogram: counts(
      histogram.map((_, i) => `bin ${i}`),
      histogram,
    ),
    pairs: counts(
      grid.map((_, i) => `cell (${i % PAIR_GRID}, ${Math.floor(i / PAIR_GRID)})`),
      grid,
    ),
    points: Array.from({ length: Math.min(POINTS, Math.floor(count / 2)) }, (_, i) => [
      values[2 * i],
      values[2 * i + 1],
    ]),
  };
}
