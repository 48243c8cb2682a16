// How far a run has come.
import type { ScheduledTest } from './schedule.js';

/** How far a battery or a sweep has come. */
export interface Progress {
  /** The tests, or a sweep's runs, that are done, with those that were saved earlier. */
  readonly finished: number;
  /** How many there are in all. */
  readonly total: number;
  /** The share of the work that is done, by estimated CPU time, from 0 to 1. */
  readonly fraction: number;
  /** An estimate, absent until there is enough to go by. */
  readonly secondsLeft?: number;
  /** The statistics, or a sweep's runs, that have failed so far. */
  readonly failures: number;
  /** Present while a slow pipe or device is what holds the run up. */
  readonly input?: {
    /** Its average rate so far. */
    readonly bytesPerSecond: number;
    /** How long the rest will take to arrive. */
    readonly secondsLeft: number;
  };
  /** What is running, with the share of its words that it has read. */
  readonly running: readonly {
    /** Its name. */
    readonly label: string;
    /** From 0 to 1. */
    readonly fraction: number;
  }[];
}

/** Extrapolates from the work done since `began`. Work that an earlier run did says nothing of the pace. */
export function secondsLeft(began: number, done: number, left: number): number | undefined {
  const elapsed = (performance.now() - began) / 1000;
  return elapsed > 1 && done > 0 ? (elapsed * left) / done : undefined;
}

export function progressOf(entries: readonly ScheduledTest[], began: number): Progress {
  const own = entries.filter((entry) => entry.state !== 'other');
  const share = (entry: ScheduledTest): number => Math.min(1, entry.progress / (entry.length ?? entry.test.words));
  const seconds = (weight: (entry: ScheduledTest) => number): number =>
    own.reduce((sum, entry) => sum + entry.test.seconds * weight(entry), 0);
  const total = seconds(() => 1);
  const resumed = seconds((entry) => Number(entry.state === 'resumed'));
  const done = seconds((entry) => (entry.state === 'running' ? share(entry) : Number(entry.state === 'finished')));
  const statistics = own.flatMap((entry) => (entry.test.unreliable ? [] : (entry.finished?.statistics ?? [])));
  return {
    finished: own.filter((entry) => entry.finished).length,
    total: own.length,
    fraction: total > 0 ? (resumed + done) / total : 0,
    secondsLeft: secondsLeft(began, done, total - resumed - done),
    failures: statistics.filter(({ verdict, unreliable }) => verdict === 'fail' && !unreliable).length,
    running: entries
      .filter(({ state }) => state === 'running' || state === 'scanning')
      .map((entry) => ({
        label: `${entry.state === 'scanning' ? 'measuring ' : ''}test ${entry.test.number} ${entry.test.name}`,
        fraction: share(entry),
      })),
  };
}
