// Rates in GB/s, of the library and of commands, taken so that a slow spell of the machine favours no side.
import { type BackendChoice, openStream } from '../dist/index.js';
import { type Drawn, measure } from '../dist/library/benchmark.js';
import { PRAND, seconds } from './measure.js';

/** How long a command runs, beyond its start-up. */
export const COMMAND_SECONDS = 0.4;

/** Those of the library's `fill`, and of a peer beside it. */
export const [ROUNDS, ROUND_SECONDS] = [8, 0.025];

export type Command = (bytes: number) => string;
/** Takes one more round, and gives the rates of all so far. */
export type Meter = () => Promise<readonly number[]>;

export const gen =
  (generator: string, flags: string): Command =>
  (bytes) =>
    `${PRAND} gen ${generator} --allow-overlap --bytes ${bytes} ${flags}`;

export function fillRate(generator: string, choice: BackendChoice, drawn: Drawn = 'words'): Promise<number> {
  return measure(openStream(generator, { ...choice, allowOverlap: true }), drawn, ROUNDS, 1000 * ROUND_SECONDS);
}

export function meter(round: () => Promise<number> | number): Meter {
  const rates: number[] = [];
  return async () => {
    rates.push(await round());
    return rates;
  };
}

/** For a command that writes so many bytes. Its least start-up is taken off each time. */
export function commandMeter(command: Command, roughRate: number): Meter {
  const bytes = Math.round(roughRate * COMMAND_SECONDS * 1e9);
  const times: number[] = [];
  let start = Infinity;
  return async () => {
    start = Math.min(start, await seconds(command(4), 2));
    times.push(await seconds(command(bytes), 1));
    return times.map((time) => bytes / 1e9 / (time - start));
  };
}

type RateOf = (meter: Meter) => number;

/** Makes several passes over all the meters, and takes each one's rate of this rank, from the best. */
async function passes(meters: readonly Meter[], count: number, rank: number): Promise<RateOf> {
  const rates = new Map<Meter, readonly number[]>();
  for (let pass = 0; pass < count; pass++) {
    for (const each of new Set(meters)) rates.set(each, await each());
  }
  return (each) => [...(rates.get(each) ?? [])].sort((a, b) => b - a)[rank];
}

export const bestRates = (meters: readonly Meter[]): Promise<RateOf> =>
  passes(meters, Number(process.env.PASSES ?? 8), 0);

/** For pipes, which have fast spells as well as slow ones. */
export const medianRates = (meters: readonly Meter[]): Promise<RateOf> => passes(meters, 11, 5);
