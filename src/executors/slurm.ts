// Running units of work as Slurm job arrays over a shared folder. Slurm schedules; the files say what is done.
// A folder's jobs all carry its token in their names, so the queue itself is the record of what is still running.
import { setTimeout as sleep } from 'node:timers/promises';
import { checkKind } from '../base/arguments.js';
import { InputError, quote, RunError } from '../base/errors.js';
import { parseBounded } from '../base/integers.js';
import { DEFAULT_FILE_WAIT, type SlurmOptions } from './choice.js';
import { shellWord } from './shell.js';
import { askedCluster, cancel, type QueuedTask, queuedTasks, SlurmFailure } from './slurm/commands.js';
import { describeWait, isOrdinary, megabytesIn } from './slurm/diagnosis.js';
import { SlurmFolder } from './slurm/folder.js';
import { Ledger } from './slurm/ledger.js';
import { pollPause } from './slurm/pace.js';
import { type Settings, Submitter } from './slurm/submitter.js';
import type { Work } from './slurm/work.js';

export type { Work } from './slurm/work.js';

/** The seconds for which a controller may give no answer: one that has answered before, and one that never has. */
const LONGEST_OUTAGE = { known: 6 * 3600, unknown: 120 };
/** How many times in a row it may answer with an error. */
const MOST_ERRORS = 5;
/** The seconds after which a wait gets a note: for a turn in the queue, and for a finished task's files. */
const NOTABLE = { queue: 60, files: 5 };

function settingsOf({ partition, account, time, memory, ...numbers }: SlurmOptions): Settings {
  return {
    ...{ partition, account, time, memory: memory?.toString() },
    retries: parseBounded(numbers.retries ?? 3, 'retries', 0, 100),
    pack: parseBounded(numbers.pack ?? 120, 'pack', 0, 1e7),
    // The default is well under Slurm's default MaxJobCount of 10,000.
    maxQueued: parseBounded(numbers.maxQueued ?? 2000, 'max-queued', 1, 1e6),
    fileWait: parseBounded(numbers.fileWait ?? DEFAULT_FILE_WAIT, 'file-wait', 0, 86400),
  };
}

/** One command's attendance on a folder's jobs. Times are in seconds since it began. */
class Campaign {
  readonly #began = performance.now();
  readonly #noted = new Set<string>();
  readonly #submitter: Submitter;
  readonly #prefix: string;
  readonly #cancelCommand: string;
  #attached = false;
  #lastRunning = 0;

  constructor(
    private readonly work: Work,
    settings: Settings,
    private readonly folder: SlurmFolder,
    private readonly ledger: Ledger,
  ) {
    this.#submitter = new Submitter(work, settings, folder, ledger, this.#noteOnce.bind(this));
    this.#prefix = folder.prefix() ?? '';
    this.#cancelCommand = `prand cancel ${shellWord(work.folder)}`;
  }

  #now(): number {
    return (performance.now() - this.#began) / 1000;
  }

  #noteOnce(topic: string, note: string): void {
    if (!this.#noted.has(topic)) this.work.onNote?.(note);
    this.#noted.add(topic);
  }

  #batchOf({ jobName }: QueuedTask): string {
    return jobName.slice(this.#prefix.length);
  }

  /** Takes over the tasks of an earlier command, and withdraws any whose submission it did not see through. */
  #attach(own: readonly QueuedTask[]): void {
    const active = own.filter(({ ended }) => !ended).length;
    if (active > 0) this.work.onNote?.(`attached to ${active} Slurm tasks of an earlier command`);
    for (const task of own) {
      if (!task.ended || task.state === 'COMPLETED')
        this.ledger.watch(this.#batchOf(task), task.index, megabytesIn(task.memory));
    }
    const listed = new Set(own.map((task) => this.#batchOf(task)));
    for (const batch of this.folder.unclaimed()) if (!listed.has(batch)) this.folder.withdraw(batch);
    this.#attached = true;
  }

  #report(active: readonly QueuedTask[], now: number): void {
    const waiting = active.filter(({ state }) => /PENDING|HOLD/.test(state));
    if (waiting.length < active.length || active.length === 0) this.#lastRunning = now;
    const notable = now - this.#lastRunning > NOTABLE.queue;
    for (const task of waiting) {
      // A reason may go on with a list of nodes, which changes all the time.
      const topic = `reason ${task.reason.split(',')[0]}`;
      if (notable || !isOrdinary(task.reason)) this.#noteOnce(topic, describeWait(task, this.#cancelCommand));
    }
    const reason = waiting.find((task) => task.reason !== 'None')?.reason;
    this.work.onProgress?.(this.ledger.left.size, active.length - waiting.length, waiting.length, reason);
  }

  /** One look at the queue and the folder, and the submissions that follow from it. */
  async #step(): Promise<void> {
    const { work, folder, ledger } = this;
    const all = await queuedTasks(folder.clusters(), work.signal);
    const own = all.filter(({ jobName }) => jobName.startsWith(this.#prefix));
    const [active, now] = [own.filter(({ ended }) => !ended), this.#now()];
    if (!this.#attached) this.#attach(own);
    const jobIds = new Map(own.map((task) => [this.#batchOf(task), task.jobId]));
    const state = { now, queued: active.length, userIsBusy: all.some(({ ended }) => !ended), jobIds };
    this.#submitter.settle(state);
    const late = ledger.update(new Map(own.map((task) => [`${this.#batchOf(task)} ${task.index}`, task])), now);
    if (late > NOTABLE.files) this.#noteOnce('files', 'waiting for the results of ended tasks to show in the folder');
    const idle = ledger.idle();
    this.#report(active, now);
    // A withdrawn job that reaches the queue after all would do nothing, but would hold places until its turn came.
    const oneOfEach = [...new Map(active.map((task) => [task.jobName, task])).values()];
    const withdrawn = oneOfEach.filter((task) => folder.isWithdrawn(this.#batchOf(task)));
    await cancel(withdrawn, work.signal).catch(() => undefined);
    if (ledger.left.size === 0) return;
    if (folder.takeCancelled()) {
      // A job that was being submitted at that moment has escaped the other command.
      await cancel(active, work.signal).catch(() => undefined);
      throw new RunError('the Slurm jobs were cancelled');
    }
    const defeat = idle.length === 0 ? ledger.defeat() : undefined;
    if (defeat) throw defeat;
    await this.#submitter.fill(idle, state);
  }

  async run(): Promise<void> {
    const { signal, onNote } = this.work;
    let outage: { since: number; failures: number; errors: number } | undefined;
    try {
      for (;;) {
        try {
          await this.#step();
          outage = undefined;
        } catch (error) {
          signal?.throwIfAborted();
          if (!(error instanceof SlurmFailure)) throw error;
          if (!outage) onNote?.(`${error.message}; trying again`);
          outage ??= { since: this.#now(), failures: 0, errors: 0 };
          outage.failures++;
          outage.errors += Number(!error.unanswered);
          const longest = this.#attached ? LONGEST_OUTAGE.known : LONGEST_OUTAGE.unknown;
          if (outage.errors > MOST_ERRORS || this.#now() - outage.since > longest) throw new RunError(error.message);
          this.ledger.collectAll();
        }
        if (this.ledger.left.size === 0) return;
        await sleep(1000 * pollPause(this.#now(), outage?.failures ?? 0), undefined, { signal }).catch(() => undefined);
        signal?.throwIfAborted();
      }
    } finally {
      if (signal?.aborted)
        onNote?.(`the Slurm jobs go on: the same command attaches to them, and "${this.#cancelCommand}" ends them`);
    }
  }
}

/** Returns when every unit is done. If it is stopped, the jobs go on, and the next call attaches to them. */
export async function runOnSlurm(work: Work, options: SlurmOptions): Promise<void> {
  const [settings, folder] = [settingsOf(options), new SlurmFolder(work.folder)];
  const ledger = new Ledger(work, folder, settings);
  if (ledger.left.size === 0) return;
  await folder.addClusters(askedCluster());
  // The mark may be left from a time when no command was attached.
  folder.takeCancelled();
  await new Campaign(work, settings, folder, ledger).run();
}

/**
 * Does what `prand cancel` does: cancels the Slurm jobs that were submitted for a folder, and no others. Finished work
 * is kept. Gives the number of tasks that were waiting or running.
 *
 * @param folder The `out` of the job that submitted them.
 */
export async function cancelSlurmJobs(folder: string): Promise<number> {
  const files = new SlurmFolder(checkKind(folder, 'path', 'the folder'));
  const prefix = files.prefix();
  if (!prefix) throw new InputError(`no Slurm job was submitted from the folder ${quote(folder, 400)}`);
  await files.markCancelled();
  const tasks = (await queuedTasks(files.clusters())).filter((task) => !task.ended && task.jobName.startsWith(prefix));
  await cancel(tasks);
  return tasks.length;
}
