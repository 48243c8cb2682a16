// A battery as the calls that its tests make.
import type { BridgeStatistic } from '../events.js';
import type { Call } from '../kinds.js';

/**
 * A test's call, and what TestU01 puts after the names of its statistics: one label for all, or one for each. `taken`
 * lists the statistics that the battery takes from the call, if not all in their order.
 */
export type Entry = readonly [call: Call, label?: string | readonly string[], taken?: readonly number[]];

/** Entries by test number. */
export type Listing = Readonly<Record<number, Entry>>;

/** The call as the bridge's arguments. */
export function argumentsOf({ kind, ...parameters }: Call): string[] {
  return [kind, ...Object.entries(parameters).map((pair) => pair.join('='))];
}

/**
 * The statistics that the battery takes from a call, under the names that it gives them. The bridge names only a
 * statistic's part of its test, such as `AD`.
 */
export function named([{ kind }, label = '', taken]: Entry, parts: readonly BridgeStatistic[]): BridgeStatistic[] {
  const title = kind === 'RunOfBits' ? 'Run of bits' : kind;
  return (taken?.map((i) => parts[i]) ?? parts).map((part, i) => ({
    ...part,
    name: `${title} ${part.name}`.trim() + (typeof label === 'string' ? label : label[i]),
  }));
}
