// How often to ask the controller, and how much to ask of it. Times are in seconds.

const LONGEST_POLL = 60;
const LONGEST_POLL_IN_OUTAGE = 300;
const FIRST_PROBE = 5;
const LONGEST_PROBE = 900;

/** The pause before the next look at the queue: a tenth of the time spent so far, and longer after each failure. */
export function pollPause(elapsed: number, failures: number): number {
  const usual = Math.min(LONGEST_POLL, 0.5 + elapsed / 10);
  return Math.max(usual, Math.min(LONGEST_POLL_IN_OUTAGE, 2 ** (failures - 1)));
}

/**
 * How many tasks to keep in the queue. A submit limit is shared with the user's other jobs, and often with other
 * users', so it cannot be looked up. The window shrinks at a refusal, and tries twice the size now and then.
 */
export class SubmitWindow {
  #size: number;
  #probeAt = 0;
  #probePause = FIRST_PROBE;
  #probing = false;

  constructor(private readonly most: number) {
    this.#size = most;
  }

  /** How many more tasks may be submitted beside those that are queued. Call it once for each look at the queue. */
  room(queued: number, now: number): number {
    if (this.#probing) this.#probePause = FIRST_PROBE;
    this.#probing = this.#size < this.most && now >= this.#probeAt;
    if (this.#probing) {
      this.#size = Math.min(this.most, 2 * this.#size);
      this.#probeAt = now + this.#probePause;
    }
    return this.#size - queued;
  }

  /** Records that `tasks` more than `queued` were too many, and gives the number to try next, which may be 0. */
  refused(queued: number, tasks: number, now: number): number {
    if (this.#probing) this.#probePause = Math.min(LONGEST_PROBE, 2 * this.#probePause);
    this.#probing = false;
    this.#probeAt = now + this.#probePause;
    const fewer = Math.floor(tasks / 2);
    this.#size = Math.max(1, queued + fewer);
    return fewer;
  }
}
