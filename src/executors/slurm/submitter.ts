// Getting idle units into the queue, through submit limits, memory limits and lost answers. Times are in seconds.
import { resolve } from 'node:path';
import { RunError } from '../../base/errors.js';
import type { SlurmOptions } from '../choice.js';
import { askedCluster, largestArray, SlurmFailure, submit } from './commands.js';
import { megabytesIn, type Refusal, refusalOf } from './diagnosis.js';
import type { SlurmFolder } from './folder.js';
import type { Ledger } from './ledger.js';
import { SubmitWindow } from './pace.js';
import { pack, type Unit, type Work } from './work.js';

/** Node with prand loaded, and room to spare. */
const NODE_MEGABYTES = 256;
/** For work that does not say what it needs. */
const USUAL_MEGABYTES = 256;
const MEMORY_VARIABLES = ['SBATCH_MEM_PER_NODE', 'SBATCH_MEM_PER_CPU', 'SBATCH_MEM_PER_GPU'];
/** How long a job whose submission got no answer has to show in the queue, before it is withdrawn. */
const ANSWER_WAIT = 5;
/** A limit on the user's own jobs that refuses a single task for this long, though the user has none, never ends. */
const EMPTY_REFUSAL_WAIT = 30;
/** How long submissions may go on getting no answer. */
const LONGEST_SILENCE = 6 * 3600;

export interface Settings extends Pick<SlurmOptions, 'partition' | 'account' | 'time' | 'memory'> {
  readonly retries: number;
  readonly pack: number;
  readonly maxQueued: number;
  readonly fileWait: number;
}

/** What the last look at the queue showed. */
export interface QueueState {
  readonly now: number;
  /** The folder's tasks that have not ended. */
  readonly queued: number;
  /** Whether the user has any job that has not ended, from this folder or not. */
  readonly userIsBusy: boolean;
  /** The job id of each of the folder's batches. */
  readonly jobIds: ReadonlyMap<string, string>;
}

export class Submitter {
  readonly #window: SubmitWindow;
  #arraySize?: number;
  #unanswered?: { readonly batch: string; readonly tasks: number; since?: number };
  /** The least memory, in MiB, that Slurm has refused. */
  #refusedMegabytes = Infinity;
  /** Since when every submission has failed: for a limit with the user's queue empty, and for lack of an answer. */
  #failingSince: { limit?: number; answer?: number } = {};

  constructor(
    private readonly work: Work,
    private readonly settings: Settings,
    private readonly folder: SlurmFolder,
    private readonly ledger: Ledger,
    private readonly noteOnce: (topic: string, note: string) => void,
  ) {
    this.#window = new SubmitWindow(settings.maxQueued);
  }

  /** Settles a submission that got no answer: it is in the queue, has started, or is withdrawn and will be made again. */
  settle({ now, jobIds }: QueueState): void {
    if (!this.#unanswered) return;
    const { batch, tasks } = this.#unanswered;
    const jobId = jobIds.get(batch);
    if (jobId === undefined && now - (this.#unanswered.since ??= now) < ANSWER_WAIT) return;
    if (jobId === undefined && this.folder.withdraw(batch)) this.ledger.forget(batch);
    else {
      this.#failingSince = {};
      this.work.onNote?.(`Slurm had accepted ${jobId ? `job ${jobId}` : 'the job'} with ${tasks} tasks after all`);
    }
    this.#unanswered = undefined;
  }

  /** The `--mem` for a unit: more after it ran out, else the user's, else what the work needs. */
  #memoryOf(id: string): string | undefined {
    const raised = this.ledger.lossOf(id)?.megabytes ?? Infinity;
    if (raised < this.#refusedMegabytes) return `${raised}M`;
    if (this.settings.memory !== undefined || MEMORY_VARIABLES.some((name) => process.env[name]))
      return this.settings.memory;
    const needed = NODE_MEGABYTES + (this.work.megabytes ?? USUAL_MEGABYTES);
    return needed < this.#refusedMegabytes ? `${needed}M` : undefined;
  }

  /** Submits as many of the units as there is room for. */
  async fill(units: readonly Unit[], state: QueueState): Promise<void> {
    if (this.#unanswered || units.length === 0) return;
    const arraySize = (this.#arraySize ??= await largestArray(this.work.signal));
    // Tasks that met their time limit were packed too full.
    const seconds = this.settings.pack / 2 ** Math.min(3, this.ledger.timeouts);
    let { queued } = state;
    let room = this.#window.room(queued, state.now);
    for (let rest = units; rest.length > 0 && room > 0;) {
      // The tasks of one array all get the same memory.
      const memory = this.#memoryOf(rest[0].id);
      const alike = rest.filter(({ id }) => this.#memoryOf(id) === memory);
      const tasks = pack(alike, seconds, Math.min(room, arraySize));
      const refusal = await this.#submit(tasks, memory, { ...state, queued });
      if (refusal === 'unanswered') return;
      if (refusal === undefined) {
        const sent = new Set(tasks.flat());
        rest = rest.filter(({ id }) => !sent.has(id));
        [queued, room] = [queued + tasks.length, room - tasks.length];
      } else if (refusal !== 'memory') room = this.#window.refused(queued, tasks.length, state.now);
    }
  }

  async #submit(tasks: string[][], memory: string | undefined, state: QueueState): Promise<Refusal | undefined> {
    const { work, folder, ledger, settings } = this;
    const batch = await folder.addBatch(work, tasks, settings.fileWait);
    const watch = (): void => {
      tasks.forEach((_, index) => {
        ledger.watch(batch, index, megabytesIn(memory ?? ''));
      });
    };
    const job = { jobName: `${folder.prefix() ?? ''}${batch}`, tasks: tasks.length, folder: resolve(work.folder) };
    const files = { script: folder.path(`${batch}.sh`), logPrefix: folder.logPath(batch, '') };
    try {
      const { jobId, cluster } = await submit({ ...settings, ...job, ...files, memory }, work.signal);
      if (askedCluster()) await folder.addClusters(cluster);
      watch();
      this.#failingSince = {};
      work.onNote?.(`submitted Slurm job ${jobId} with ${tasks.length} tasks${this.#purpose(tasks, memory)}`);
      return undefined;
    } catch (error) {
      work.signal?.throwIfAborted();
      if (!(error instanceof SlurmFailure)) throw error;
      const refusal = refusalOf(error);
      if (refusal === 'unanswered' || (error.unanswered && !folder.withdraw(batch))) {
        watch();
        this.#unanswered = { batch, tasks: tasks.length };
        if (state.now - (this.#failingSince.answer ??= state.now) > LONGEST_SILENCE) throw error;
        work.onNote?.(`${error.message}; looking for the job in the queue before submitting it again`);
        return 'unanswered';
      }
      folder.removeBatch(batch);
      this.#heed(refusal, error, memory, tasks.length === 1 && state.queued === 0 && !state.userIsBusy, state.now);
      return refusal;
    }
  }

  #purpose(tasks: string[][], memory = ''): string {
    const loss = tasks.map(([id]) => this.ledger.lossOf(id)).find(Boolean);
    if (!loss) return '';
    return `, to retry lost work (${loss.cause})${loss.megabytes ? ` with ${memory} of memory` : ''}`;
  }

  /** Learns from a refusal, or throws if nothing that prand can change would help. */
  #heed(refusal: Refusal, error: SlurmFailure, memory: string | undefined, alone: boolean, now: number): void {
    if (refusal === 'memory' && memory !== undefined && memory !== this.settings.memory) {
      this.#refusedMegabytes = Math.min(this.#refusedMegabytes, megabytesIn(memory));
      this.work.onNote?.(`${error.message}; going on without asking for ${memory} of memory`);
      return;
    }
    if (refusal === 'memory' || refusal === 'final') throw new RunError(error.message);
    if (refusal !== 'own limit' || !alone) this.#failingSince.limit = undefined;
    else if (now - (this.#failingSince.limit ??= now) > EMPTY_REFUSAL_WAIT) {
      throw new RunError(`${error.message}\nSlurm refuses even one task: check --account, --partition and --time`);
    }
    this.noteOnce('limit', `Slurm is at a submit limit, so tasks will be submitted as it has room (${error.message})`);
  }
}
