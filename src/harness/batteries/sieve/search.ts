// A statistic is a search for the most unlikely of many comparisons, such as one for each bit.
import { binomialBeyond, deviance, poissonBeyond } from '../../../statistics/discrete.js';

/** What was seen, in plain words. Only the most unlikely comparison is ever asked. */
type Describe = () => string;

export interface Finding {
  /** The least p-value times the number of comparisons (Bonferroni), at most 1. */
  readonly p: number;
  readonly seen: string;
}

/** A count beside its expectation, with enough digits to tell them apart. */
export function against(count: number, expected: number): string {
  const rounded = expected >= 100 ? Math.round(expected) : Number(expected.toPrecision(2));
  return `${count} ${count === 1 ? 'time' : 'times'}, where ${rounded} would be expected`;
}

export class Search {
  #comparisons = 0;
  #least?: { p: number; describe: Describe };
  /** Tails of counts are slow to compute, so they compete by their Chernoff exponents, and only the winner's is. */
  #furthest?: { exponent: number; tail: () => number; describe: Describe };

  /** `p` is the least of `comparisons` p-values. */
  add(p: number, describe: Describe, comparisons = 1): void {
    this.#comparisons += comparisons;
    if (!this.#least || p < this.#least.p) this.#least = { p, describe };
  }

  /** A binomial count, too high or too low. It is the most extreme of `comparisons`. `event` says what was counted. */
  binomial(count: number, trials: number, chance: number, event: Describe, comparisons = 1): void {
    if (trials === 0) return;
    this.#comparisons += 2 * comparisons;
    const [mean, record] = [trials * chance, this.#furthest?.exponent ?? -1];
    // Pearson's statistic bounds the exponent, and needs no logarithm.
    if ((count - mean) ** 2 <= record * mean * (1 - chance)) return;
    const exponent = deviance(count, mean) + deviance(trials - count, trials - mean);
    if (exponent <= record) return;
    const describe = (): string => `${event()} ${against(count, mean)}`;
    this.#furthest = { exponent, tail: () => binomialBeyond(trials, chance, count), describe };
  }

  /** A count whose tails are at most Poisson's. Only the chosen side counts. */
  poisson(count: number, mean: number, side: 'high' | 'low' | 'both', event: Describe): void {
    this.#comparisons += side === 'both' ? 2 : 1;
    const describe = (): string => `${event()} ${against(count, mean)}`;
    if (side === (count > mean ? 'low' : 'high')) return void (this.#least ??= { p: 1, describe });
    const exponent = deviance(count, mean);
    if (exponent <= (this.#furthest?.exponent ?? -1)) return;
    this.#furthest = { exponent, tail: () => poissonBeyond(mean, count), describe };
  }

  /** Undefined if the data was too short for any comparison. */
  finding(): Finding | undefined {
    const counted = this.#furthest && { p: this.#furthest.tail(), describe: this.#furthest.describe };
    const best = counted && counted.p <= (this.#least?.p ?? 1) ? counted : this.#least;
    return best && { p: Math.min(1, best.p * this.#comparisons), seen: best.describe() };
  }
}
