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

/** The bridge names only a statistic's part of its test, such as `AD`. This gives the names that the battery has. */
export function named(entries: readonly Entry[], parts: readonly BridgeStatistic[]): BridgeStatistic[] {
  return entries.flatMap(([{ kind }, label = '', taken], call) => {
    const title = kind === 'RunOfBits' ? 'Run of bits' : kind;
    const own = parts.filter((part) => part.call === call);
    return (taken?.map((i) => own[i]) ?? own).map(({ name, p }, i) => ({
      name: `${title} ${name}`.trim() + (typeof label === 'string' ? label : label[i]),
      p,
    }));
  });
}
