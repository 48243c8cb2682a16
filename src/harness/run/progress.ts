// How far a run has come.
import type { Slot } from './schedule.js';

export interface Progress {
  readonly finished: number;
  readonly total: number;
  /** The share of the work that is done, by estimated CPU time. */
  readonly fraction: number;
  /** Absent until there is enough to go by. */
  readonly secondsLeft?: number;
  readonly failures: number;
  /** What is running, with the share of its words that it has read. */
  readonly running: readonly { readonly label: string; readonly fraction: number }[];
}

/** Extrapolates from the work done since `began`. Work that an earlier run did says nothing of the pace. */
export function secondsLeft(began: number, done: number, left: number): number | undefined {
  const elapsed = (performance.now() - began) / 1000;
  return elapsed > 1 && done > 0 ? (elapsed * left) / done : undefined;
}

export function progressOf(slots: readonly Slot[], began: number): Progress {
  const own = slots.filter((slot) => slot.state !== 'other');
  const share = (slot: Slot): number => Math.min(1, slot.progress / (slot.length ?? slot.test.words));
  const seconds = (weight: (slot: Slot) => number): number =>
    own.reduce((sum, slot) => sum + slot.test.seconds * weight(slot), 0);
  const total = seconds(() => 1);
  const resumed = seconds((slot) => Number(slot.state === 'resumed'));
  const done = seconds((slot) => (slot.state === 'running' ? share(slot) : Number(slot.state === 'finished')));
  const statistics = own.flatMap((slot) => (slot.test.unreliable ? [] : (slot.finished?.statistics ?? [])));
  return {
    finished: own.filter((slot) => slot.finished).length,
    total: own.length,
    fraction: total > 0 ? (resumed + done) / total : 0,
    secondsLeft: secondsLeft(began, done, total - resumed - done),
    failures: statistics.filter(({ verdict }) => verdict === 'fail').length,
    running: slots
      .filter(({ state }) => state === 'running' || state === 'scanning')
      .map((slot) => ({
        label: `${slot.state === 'scanning' ? 'measuring ' : ''}test ${slot.test.number} ${slot.test.name}`,
        fraction: share(slot),
      })),
  };
}
