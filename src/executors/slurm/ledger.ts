// Which units are done, which a task still has, and which were lost and how. Times are in seconds.
import { RunError } from '../../base/errors.js';
import { lastWords } from '../child.js';
import type { QueuedTask } from './commands.js';
import { megabytesIn, ranOutOfMemory } from './diagnosis.js';
import type { SlurmFolder } from './folder.js';
import type { Unit, Work } from './work.js';

/** A task that may yet deliver results. */
interface Watched {
  readonly batch: string;
  readonly index: number;
  /** Those of its units that were left when it was submitted. */
  readonly units: readonly string[];
  /** The MiB that it asked for; 0 if that is not known. */
  megabytes: number;
  /** When it was first seen to be over. */
  endedAt?: number;
}

/** What is known of a unit that was lost. */
interface Losses {
  /** The losses that count against the retries. */
  readonly count: number;
  readonly savedParts: number;
  /** The MiB to ask for, after it ran out of memory. */
  readonly megabytes?: number;
  /** The last loss: the task's log, Slurm's word for it, and its own. */
  readonly log: string;
  readonly cause: string;
  readonly said: string;
}

/** States in which Slurm stopped a task that was doing nothing wrong. */
const INTERRUPTED = /^(TIMEOUT|PREEMPTED|NODE_FAIL)$/;
const NO_RESULT = 'no result appeared';
const CURES: Readonly<Partial<Record<string, string>>> = {
  TIMEOUT: 'give a longer --time',
  OUT_OF_MEMORY: 'give more --memory',
  [NO_RESULT]: 'check that the nodes share the folder, or give a longer --file-wait',
};

export class Ledger {
  /** The units with no result yet, longest first. */
  readonly left: Map<string, Unit>;
  /** How many tasks have met their time limit. */
  timeouts = 0;
  readonly #watched = new Map<string, Watched>();
  readonly #losses = new Map<string, Losses>();

  constructor(
    private readonly work: Work,
    private readonly folder: SlurmFolder,
    private readonly limits: { readonly retries: number; readonly fileWait: number },
  ) {
    const left = work.units.filter(({ id }) => !work.isDone(id)).sort((a, b) => b.seconds - a.seconds);
    this.left = new Map(left.map((unit) => [unit.id, unit]));
  }

  watch(batch: string, index: number, megabytes = 0): void {
    const units = this.folder.unitsOf(batch, index).filter((id) => this.left.has(id));
    if (units.length > 0) this.#watched.set(`${batch} ${index}`, { batch, index, units, megabytes });
  }

  /** For a batch that will never run. */
  forget(batch: string): void {
    for (const [key, task] of this.#watched) if (task.batch === batch) this.#watched.delete(key);
  }

  /** Looks for the results of a task, and gives its units that have none. */
  #collect({ units }: Watched): string[] {
    for (const id of units) if (this.left.has(id) && this.work.isDone(id)) this.left.delete(id);
    return units.filter((id) => this.left.has(id));
  }

  /** Looks for results while the queue cannot be read. */
  collectAll(): void {
    for (const task of this.#watched.values()) this.#collect(task);
  }

  /**
   * Takes in a listing of the queue, keyed by batch and index. It must be older than this call, so that a task that
   * ends in between is not taken for lost. Gives the longest that an ended task's results have now been awaited.
   */
  update(queue: ReadonlyMap<string, QueuedTask>, now: number): number {
    let longestWait = 0;
    for (const [key, task] of this.#watched) {
      const listed = queue.get(key);
      // The shared file system is spared the questions about tasks that have not started.
      const missing = listed?.state === 'PENDING' ? task.units : this.#collect(task);
      task.megabytes ||= megabytesIn(listed?.memory ?? '');
      if (missing.length === 0) this.#watched.delete(key);
      else if (listed && !listed.ended) task.endedAt = undefined;
      else {
        const waited = now - (task.endedAt ??= now);
        const log = this.folder.readLog(task.batch, task.index);
        const failure = listed && listed.state !== 'COMPLETED' ? listed.state : log.failed ? 'FAILED' : undefined;
        // A task that succeeded, or that Slurm no longer remembers, may have written files that are slow to show.
        if (!failure && waited < this.limits.fileWait) longestWait = Math.max(longestWait, waited);
        else {
          this.#watched.delete(key);
          this.#lose(
            task,
            missing,
            ranOutOfMemory(failure, log.text) ? 'OUT_OF_MEMORY' : (failure ?? NO_RESULT),
            log.text,
          );
        }
      }
    }
    return longestWait;
  }

  #lose(task: Watched, missing: readonly string[], cause: string, text: string): void {
    if (cause === 'TIMEOUT') this.timeouts++;
    const parts = missing.map((id) => this.work.savedParts?.(id) ?? 0);
    const advanced =
      missing.length < task.units.length || missing.some((id, i) => parts[i] > (this.#losses.get(id)?.savedParts ?? 0));
    const free = advanced && INTERRUPTED.test(cause);
    missing.forEach((id, i) => {
      const earlier = this.#losses.get(id);
      const doubled = cause === 'OUT_OF_MEMORY' && task.megabytes > 0 ? 2 * task.megabytes : undefined;
      this.#losses.set(id, {
        ...{ count: (earlier?.count ?? 0) + Number(!free), savedParts: parts[i] },
        megabytes: doubled ?? earlier?.megabytes,
        ...{ log: this.folder.logPath(task.batch, task.index), cause, said: lastWords(text) },
      });
    });
  }

  /** How the unit was last lost, if it has been. */
  lossOf(id: string): Pick<Losses, 'cause' | 'megabytes'> | undefined {
    return this.#losses.get(id);
  }

  /** The units that no task has and that have tries left. A result that came late after all is noticed here. */
  idle(): Unit[] {
    for (const id of this.#losses.keys()) if (this.left.has(id) && this.work.isDone(id)) this.left.delete(id);
    const busy = new Set([...this.#watched.values()].flatMap(({ units }) => units));
    const hasTries = (id: string): boolean => (this.#losses.get(id)?.count ?? 0) <= this.limits.retries;
    return [...this.left.values()].filter(({ id }) => !busy.has(id) && hasTries(id));
  }

  /** The error to end with, if nothing is idle, no task is watched, and yet units are left. */
  defeat(): RunError | undefined {
    const [id] = this.left.keys();
    const losses = this.#watched.size === 0 ? this.#losses.get(id) : undefined;
    if (!losses) return undefined;
    const { count, said, cause, log } = losses;
    const others = this.left.size > 1 ? `${this.left.size - 1} more were lost too; ` : '';
    return new RunError(
      `Slurm task for ${id} was lost ${count} times${said ? `, last saying: ${said}` : ''}\n` +
        `its last try ended so: ${[cause, CURES[cause] ?? []].flat().join('; ')}\n` +
        `${others}see ${log}; finished work is kept, and the same command goes on`,
    );
  }
}
