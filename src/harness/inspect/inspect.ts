// A quick look at a stream: correlations, a histogram, a scatter and each bit's share of ones.
import { InputError } from '../../base/errors.js';
import { type IntegerLike, parseBounded, parseRange } from '../../base/integers.js';
import { checkKeys } from '../../base/names.js';
import { Stream } from '../../streams/stream.js';
import type { SourceInfo } from '../results/result.js';
import { withSource } from '../sources/open.js';
import { parseSource, SOURCE_KEYS, type SourceOptions, type Testable } from '../sources/request.js';
import type { Source } from '../sources/source.js';
import { autocorrelation, bitShares, crossCorrelation, histogram, pairs, type Panel, type Series } from './panels.js';
import { FEWEST_VALUES, type Sample, takeSample } from './sample.js';

export type { Panel };

/** What `inspect` looks at, and how it reads the source. */
export interface InspectOptions extends SourceOptions {
  /** The words to look at, or the values if they are narrower than words: 1,000 to 1e7, and 1e6 if not given. */
  readonly count?: IntegerLike;
  /** The largest lag, from 1 to 1,024 and at most a tenth of `count`; 32 if not given. */
  readonly lags?: IntegerLike;
  /** For a stream of prand: the streams `'A..B'` to compare, both included and at most 32; by default it and the next seven. */
  readonly streams?: string;
  /** Compares the source as so many interleaved streams, from 2 to 32. By default an outside source's quarters are compared. */
  readonly columns?: IntegerLike;
  /** Ends the inspection, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Gets each note, such as that a command has stopped writing. */
  readonly onNote?: (note: string) => void;
  /** Gets each caution about the source, such as that it is read past its safe length. */
  readonly onWarning?: (warning: string) => void;
}

/** What `inspect` found. It is the JSON of `prand inspect --json`. */
export interface Inspection {
  /** The version of this format. */
  readonly schema: 1;
  /** Where the values came from, and how they were read. */
  readonly source: SourceInfo;
  /** How many words, or values of `valueBits` bits, were looked at. */
  readonly count: number;
  /** The size of those values in bits, if they were not 32-bit words. */
  readonly valueBits?: number;
  /** The correlation of each value with the one 1, 2, ... places later. */
  readonly autocorrelation: Panel;
  /** The correlation of each pair of streams, columns or quarters. */
  readonly crossCorrelation: Panel;
  /** The counts in 64 equal bins, or of each value if there are fewer. */
  readonly histogram: Panel;
  /** The counts of successive pairs in a square grid, row by row from the bottom. */
  readonly pairs: Panel;
  /** The share of ones, from 0 to 1, in each bit of a value, the lowest bit first. */
  readonly bitShares: Panel;
  /** The first few pairs themselves, in [0, 1). */
  readonly points: readonly (readonly [number, number])[];
  /** For outside data with a gross fault: what it looks like, and what to try. */
  readonly notes: readonly string[];
}

const POINTS = 4000;
const MOST_COMPARED = 32;

function look(source: Source, count: number, { signal, onWarning }: InspectOptions): Promise<Sample> {
  source.cautions(BigInt(source.info.skip) + BigInt(count)).forEach((caution) => onWarning?.(caution));
  return takeSample(source, count, signal);
}

async function neighbours(stream: Stream, count: number, options: InspectOptions): Promise<Series[]> {
  const { selection } = stream;
  const own = {
    first: selection.stream,
    last: selection.stream + 7n < selection.family.streams ? selection.stream + 7n : selection.family.streams - 1n,
  };
  const { first, last } = options.streams === undefined ? own : parseRange(options.streams, 'streams');
  if (last - first >= MOST_COMPARED) throw new InputError(`at most ${MOST_COMPARED} streams can be compared`);
  const series: Series[] = [];
  for (let index = first; index <= last; index++) {
    const request = parseSource(stream.sibling(index), options);
    const sample = await withSource(request, options.signal, (source) => look(source, count, options));
    series.push({ ...sample, name: `stream ${index}` });
  }
  return series;
}

function parts({ values, bits }: Series, columns: number | undefined): Series[] {
  const count = columns ?? 4;
  const length = Math.floor(values.length / count);
  return Array.from({ length: count }, (_, i) =>
    columns === undefined
      ? { name: `quarter ${i + 1}`, bits, values: values.subarray(i * length, (i + 1) * length) }
      : { name: `column ${i + 1}`, bits, values: new Float64Array(length).map((_, row) => values[row * count + i]) },
  );
}

/**
 * Does what `prand inspect` does. It is for looking: a battery is far more searching.
 *
 * @example
 * const { bitShares, notes } = await inspect({ file: 'capture.bin' }, { width: 16, count: 1e5 });
 */
export async function inspect(target: Testable, options: InspectOptions = {}): Promise<Inspection> {
  checkKeys(
    options,
    [...SOURCE_KEYS, 'count', 'lags', 'streams', 'columns', 'signal', 'onNote', 'onWarning'],
    'the options',
  );
  const count = parseBounded(options.count ?? 1e6, 'count', FEWEST_VALUES, 1e7);
  const lags = parseBounded(options.lags ?? 32, 'lags', 1, Math.min(1024, Math.floor(count / 10)));
  const columns =
    options.columns === undefined ? undefined : parseBounded(options.columns, 'columns', 2, MOST_COMPARED);
  const whole = target instanceof Stream && !target.selection.interleaved && columns === undefined;
  if (!whole && options.streams !== undefined)
    throw new InputError("--streams is for prand's own streams; for others, see --columns");
  const [source, sample, notes] = await withSource(
    parseSource(target, options),
    options.signal,
    async (opened) => [opened.info, await look(opened, count, options), await opened.diagnose()] as const,
    { onNote: options.onNote },
  );
  const { values, bits } = sample;
  const series = { name: 'all', values, bits };
  return {
    ...{ schema: 1, source, count: values.length, ...(bits !== 32 && { valueBits: bits }) },
    autocorrelation: autocorrelation(series, lags),
    crossCorrelation: crossCorrelation(whole ? await neighbours(target, count, options) : parts(series, columns)),
    histogram: histogram(series),
    pairs: pairs(series),
    bitShares: bitShares(sample.ones, sample.counted),
    points: Array.from({ length: Math.min(POINTS, values.length >> 1) }, (_, i) => [values[2 * i], values[2 * i + 1]]),
    notes,
  };
}
