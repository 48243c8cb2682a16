// What the bridge reports, one JSON object a line. testu01-bridge/events.h is the other side.

/** One p-value of a test; −1 if TestU01 gave none. */
export interface BridgeStatistic {
  readonly name: string;
  readonly p: number;
  /** Which of the command's calls it is from, counting from 0. */
  readonly call?: number;
}

/** One report of the bridge. */
export type BridgeEvent =
  | { event: 'refused'; message: string }
  | ({ event: 'statistic' } & BridgeStatistic)
  | { event: 'progress' | 'ended' | 'overrun'; words: number }
  | { event: 'done'; words: number; cpuSeconds: number; megabytes: number; leftToStock: number };
