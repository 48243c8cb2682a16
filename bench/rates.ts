// Rates in GB/s, of the library and of commands, taken so that a slow spell of the machine favours no side.
import { benchmark, type BenchOptions } from '../dist/index.js';
import { PRAND, seconds } from './measure.js';

/** How long a command runs, beyond its start-up. */
export const COMMAND_SECONDS = 0.4;
const PASSES = 8;

export type Command = (bytes: number) => string;
/** Takes one more round, and gives the best rate so far. */
export type Meter = () => Promise<number>;

export const gen =
  (generator: string, flags: string): Command =>
  (bytes) =>
    `${PRAND} gen ${generator} --allow-overlap --bytes ${bytes} ${flags}`;

export async function fillRate(generator: string, options: BenchOptions): Promise<number> {
  for await (const { gigabytesPerSecond } of benchmark({ ...options, generators: [generator] }))
    return gigabytesPerSecond;
  return NaN;
}

export function meter(round: () => Promise<number> | number): Meter {
  let best = 0;
  return async () => (best = Math.max(best, await round()));
}

/** For a command that writes so many bytes. Its least start-up is taken off its least time. */
export function commandMeter(command: Command, roughRate: number): Meter {
  const bytes = Math.round(roughRate * COMMAND_SECONDS * 1e9);
  let [whole, start] = [Infinity, Infinity];
  return async () => {
    start = Math.min(start, await seconds(command(4), 2));
    whole = Math.min(whole, await seconds(command(bytes), 1));
    return bytes / 1e9 / (whole - start);
  };
}

/** The best rates of several passes over all the meters. The result looks one up. */
export async function bestRates(meters: readonly Meter[]): Promise<(meter: Meter) => number> {
  const rates = new Map<Meter, number>();
  for (let pass = 0; pass < PASSES; pass++) {
    for (const each of new Set(meters)) rates.set(each, await each());
  }
  return (each) => rates.get(each) ?? NaN;
}
