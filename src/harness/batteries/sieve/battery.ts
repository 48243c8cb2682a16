// The sieve as a battery of the catalog. run/sieve.ts runs all its tests in one pass.
import { InputError } from '../../../base/errors.js';
import { type IntegerLike, parseSize } from '../../../base/integers.js';
import type { BatterySetting } from '../../results/result.js';
import type { Source } from '../../sources/source.js';
import { type Attempt, type Battery, ENDED, type Outcome, testId } from '../test.js';
import { DEFAULT_BYTES, LEAST_BYTES, MOST_BYTES, SIEVE_TESTS } from './catalog.js';
import { loadSieveAddon } from './counter.js';
import { runSieve } from './sieve.js';

/** Rough CPU seconds: for any run, and for each byte. */
const COST = { run: 0.2, byte: 2 / 2 ** 30 };

/** Reads `--bytes`, and gives it in decimal. */
export function parseSieveBytes(given: IntegerLike): string {
  const bytes = parseSize(given, 'bytes');
  if (bytes < LEAST_BYTES || bytes > MOST_BYTES) throw new InputError(`bytes must be from 1KiB to 16TiB, not ${bytes}`);
  return String(bytes);
}

export const byteLimit = ({ bytes }: Pick<BatterySetting, 'bytes'>): number => Number(bytes ?? DEFAULT_BYTES);

/** How many of a word's bytes the sieve counts. A narrow value at the top of a word has that word to itself. */
export function bytesPerWord({ info, values }: Source): number {
  return info.align === 'top' ? values.bits / 8 : 4;
}

/** The words that hold so many tested bytes. */
export const wordsFor = (source: Source, bytes: number): number => Math.ceil(bytes / bytesPerWord(source));

/** Throws a RunError if the native part is missing. */
export function sieveBattery(setting: BatterySetting): Battery {
  loadSieveAddon();
  const bytes = byteLimit(setting);
  const share = setting.tests?.length ?? SIEVE_TESTS.length;

  // One test by itself, for a retest.
  async function run(number: number, { source, start, signal }: Attempt): Promise<Outcome | typeof ENDED> {
    const outcome = await runSieve(source.values, { start: source.valueAt(start), bytes, tests: [number], signal });
    signal.throwIfAborted();
    const { ending, testedBytes, rows, cpuSeconds } = outcome;
    return ending === 'ended' ? ENDED : { words: wordsFor(source, testedBytes), statistics: rows, cpuSeconds };
  }

  return {
    // The tests read the same words, so each is given its share of the whole.
    tests: SIEVE_TESTS.map(({ name }, i) => ({
      ...{ id: testId(i + 1), number: i + 1, name },
      words: Math.floor(bytes / 4 / share),
      seconds: (COST.run + COST.byte * bytes) / share,
      run: (attempt) => run(i + 1, attempt),
    })),
    megabytes: bytes > DEFAULT_BYTES ? 300 : 150,
    versions: {},
    notes: [],
  };
}
