// Small and slow sources: how much a run needs, what would fit, and how long the input will take.
import { formatBytes, formatDuration } from '../../base/units.js';
import { loadBattery } from '../batteries/catalog.js';
import { LEAST_BYTES } from '../batteries/sieve/catalog.js';
import type { Battery } from '../batteries/test.js';
import { BATTERY_TITLES } from '../results/result.js';
import type { Progress } from './progress.js';
import type { OpenRun } from './run.js';

/** Rabbit searches harder, and Alphabit needs less. `words` is about how many each reads for 32 bits of `--nb`. */
const SMALL_BATTERIES = [
  { battery: 'rabbit', words: 16 },
  { battery: 'alphabit', words: 8 },
] as const;
const FIPS_WORDS = 625;

function mostWords({ tests }: Battery): number {
  // A test whose length depends on the words needs room for chance.
  return tests.reduce((sum, { words, scan }) => sum + words + (scan ? 8 * Math.sqrt(words) : 0), 0);
}

/** The options of the batteries that so many words are enough for. */
async function batteriesWithin(words: number): Promise<string[]> {
  const options: string[] = [];
  for (const { battery, words: each } of SMALL_BATTERIES) {
    for (let power = Math.min(30, Math.floor(Math.log2((32 * words) / each))); power >= 9; power--) {
      // Without TestU01 these cannot be advised.
      const loaded = await loadBattery({ battery, nb: String(2 ** power) }).catch(() => undefined);
      if (loaded && mostWords(loaded) > words) continue;
      if (loaded) options.push(`--battery ${battery} --nb 2^${power}`);
      break;
    }
  }
  return options.length === 0 && words >= FIPS_WORDS ? ['--battery fips'] : options;
}

/** For an input that has only so many words. */
export async function adviceFor(words: bigint): Promise<string | undefined> {
  const options = [
    ...(await batteriesWithin(Number(words))),
    ...(4n * words >= LEAST_BYTES ? ['--battery sieve'] : []),
  ];
  return options.length > 0 ? `it is enough for ${options.join(', or for ')}` : undefined;
}

/** Says so if a whole battery that did not fail has left most of a finite input unread. */
export async function unreadNote({ request, source }: OpenRun, end: bigint): Promise<string[]> {
  const { battery, tests } = request.setting;
  const { skip } = request.source;
  // Of a pipe or a text, only what has arrived is known. That is much beside what FIPS-140-2 reads.
  const finite = source.supply ?? source.info.file;
  const has = source.length ?? (battery === 'fips' && finite ? source.wordsReceived() : undefined);
  if (tests || has === undefined || has - skip < 2n * (end - skip)) return [];
  const options = battery === 'smallcrush' || battery === 'crush' ? [] : await batteriesWithin(Number(has - skip));
  const whole = `${source.length === undefined ? 'at least ' : ''}${4n * has}`;
  const others = options.length > 0 ? `, and ${options[0]} tests much more of it` : '';
  return [
    `only ${4n * (end - skip)} of the input's ${whole} bytes were tested; --skip ${end} tests the next part${others}`,
  ];
}

const TICK_MILLISECONDS = 250;
const FIRST_NOTE_SECONDS = 3;
/** An input is slow if the run mostly waits for it, and the rest will take longer than this. */
const SLOW_SECONDS = 30;
const ADVISED_SECONDS = 600;

export interface SupplyWatch {
  /** Defined while the input is what holds the run up. */
  slowInput(): Progress['input'];
  readonly stop: () => void;
}

/** Says at once how much the run needs of a pipe, and then the rate of a slow one, at ever longer intervals. */
export function watchSupply({ request, source, listeners }: OpenRun, end: bigint, onTick: () => void): SupplyWatch {
  const { supply } = source;
  const { onNote } = listeners;
  if (!supply) return { slowInput: () => undefined, stop: () => undefined };
  const { battery } = request.setting;
  const amount = `${formatBytes(4 * Number(end))} of random data from ${supply.name}`;
  onNote?.(
    battery === 'sieve' ? `the sieve reads up to ${amount}` : `${BATTERY_TITLES[battery]} needs about ${amount}`,
  );
  const first = { at: performance.now(), bytes: supply.bytes(), words: source.wordsReceived() };
  let [ticks, waits, due, stopped] = [0, 0, FIRST_NOTE_SECONDS, false];
  let slow: Progress['input'];
  const timer = setInterval(() => {
    const seconds = (performance.now() - first.at) / 1000;
    const wordsPerSecond = Number(source.wordsReceived() - first.words) / seconds;
    const secondsLeft = Number(end - source.wordsReceived()) / wordsPerSecond;
    waits += Number(supply.waiting());
    const isSlow = 2 * waits > ++ticks && secondsLeft > SLOW_SECONDS && secondsLeft < Infinity;
    slow = isSlow ? { bytesPerSecond: Number(supply.bytes() - first.bytes) / seconds, secondsLeft } : undefined;
    onTick();
    if (!slow || seconds < due) return;
    onNote?.(
      `${supply.name} gives ${formatBytes(slow.bytesPerSecond)}/s, so about ${formatDuration(secondsLeft)} are left`,
    );
    if (due === FIRST_NOTE_SECONDS && battery === 'sieve') {
      onNote?.('--bytes SIZE ends the run sooner, and Ctrl-C gives the verdict so far');
    } else if (due === FIRST_NOTE_SECONDS && secondsLeft > 6 * ADVISED_SECONDS) {
      void batteriesWithin(wordsPerSecond * ADVISED_SECONDS).then((options) => {
        if (!stopped && options.length > 0) onNote?.(`ten minutes of it are enough for ${options.join(', or for ')}`);
      });
    }
    due = Math.max(60, 2 * seconds);
  }, TICK_MILLISECONDS).unref();
  return {
    slowInput: () => slow,
    stop() {
      stopped = true;
      clearInterval(timer);
    },
  };
}
