// Noticing a peak that the grid has lost. A grid that closes in on one of two peaks stops sampling the other, and the
// iterations then agree perfectly on half the integral. But the early iterations saw points on the other peak.
import type { Box } from '../box.js';
import { sum } from './arithmetic.js';
import { type Iteration, pointsBefore } from './iteration.js';
import { logTermOf, type Sighting, type Sums } from './sums.js';

export interface Abandoned {
  /** Where the largest lost term was seen. */
  readonly point: readonly number[];
}

interface Seen {
  readonly iteration: Iteration;
  readonly sightings: readonly Sighting[];
}

/** The iterations whose largest terms are remembered: the first so many, and from then on one at each doubling. */
const REMEMBERED = 16;
/** A point is out of the grid's reach if its term would now be 2^this times the largest that the grid still finds. */
const LOG_OUT_OF_REACH = 5;
/** Lost terms matter if they added so many errors of the result to their iteration. */
const MATTERS = 3;

function logJacobianAt({ edges, bins }: Iteration, { lower, upper }: Box, point: readonly number[]): number {
  return sum(
    point.map((coordinate, axis) => {
      const place = (coordinate - lower[axis]) / (upper[axis] - lower[axis]);
      let [left, right] = [axis * (bins + 1), axis * (bins + 1) + bins];
      while (right - left > 1) {
        const middle = (left + right) >> 1;
        if (edges[middle] <= place) left = middle;
        else right = middle;
      }
      return Math.log2(bins * (edges[right] - edges[left]));
    }),
  );
}

/** Remembers where the iterations found their largest terms. */
export class Lookout {
  readonly #early: Seen[] = [];
  #last: Seen | undefined;
  #count = 0;

  constructor(private readonly box: Box) {}

  add(iteration: Iteration, { sightings }: Sums): void {
    this.#last = { iteration, sightings };
    if (++this.#count <= REMEMBERED || Number.isInteger(Math.log2(this.#count))) this.#early.push(this.#last);
  }

  /** A region that the last grid no longer reaches, and that would move the result by more than its `error`. */
  abandoned(error: number): Abandoned | undefined {
    const { box } = this;
    const last = this.#last;
    if (!last || last.sightings.length === 0) return undefined;
    const reach = Math.max(...last.sightings.map(logTermOf)) + LOG_OUT_OF_REACH;
    const logVolume = sum(box.lower.map((low, axis) => Math.log2(box.upper[axis] - low)));
    for (const { iteration, sightings } of this.#early) {
      const lost = sightings.filter(
        ({ logValue, point }) => logValue + logJacobianAt(last.iteration, box, point) > reach,
      );
      const inErrors = lost.map((each) => 2 ** (logTermOf(each) + logVolume - Math.log2(error)));
      if (sum(inErrors) > MATTERS * pointsBefore(iteration, iteration.cubes))
        return lost[inErrors.indexOf(Math.max(...inErrors))];
    }
    return undefined;
  }
}
