// What the bridge reports, one JSON object a line. testu01-bridge/events.h is the other side.

/** One p-value of a test; −1 if TestU01 gave none. */
export interface BridgeStatistic {
  readonly name: string;
  readonly p: number;
  /** Which of the command's calls it is from, counting from 0. */
  readonly call?: number;
  /** For a chi-square whose p-value is above 0.99, the probability of exactly the counts that were seen. */
  readonly countsChance?: number;
  /** For a test of collisions, their number in all its replications. */
  readonly collisions?: number;
  /** For the lengths of runs of bits, the statistic, summed over the replications. */
  readonly sumOfSquares?: number;
}

/** One report of the bridge. */
export type BridgeEvent =
  | { event: 'refused'; message: string }
  | ({ event: 'statistic' } & BridgeStatistic)
  | { event: 'progress' | 'ended' | 'overrun'; words: number }
  | { event: 'done'; words: number; cpuSeconds: number; megabytes: number; leftToStock: number };
