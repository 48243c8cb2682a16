// Running units of work as Slurm job arrays over a shared folder. Slurm schedules; the files say what is done.
// A folder's jobs all carry its token in their names, so the queue itself is the record of what is still running.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { InputError, quote, RunError } from '../base/errors.js';
import { packageRoot } from '../installation/package.js';
import { parseBounded } from '../base/integers.js';
import { saveFile } from '../files/sink.js';
import { readStored, store } from '../files/stored.js';
import type { SlurmOptions } from './choice.js';
import { lastWords } from './child.js';
import { shellWord } from './shell.js';
import { cancel, largestArray, type QueuedTask, queuedTasks, submit } from './slurm-commands.js';

const WORK_KINDS = ['crush', 'sweep', 'integrate'] as const;

export interface Work {
  readonly kind: (typeof WORK_KINDS)[number];
  readonly folder: string;
  readonly units: readonly { readonly id: string; readonly seconds: number }[];
  /** Whether the unit's result is in the folder. */
  isDone(id: string): boolean;
  readonly signal?: AbortSignal;
  readonly onNote?: (note: string) => void;
  /** Receives the units that are left, and how many tasks are running and waiting. */
  readonly onProgress?: (left: number, running: number, waiting: number) => void;
}

const batchShape = z.object({ kind: z.enum(WORK_KINDS), cwd: z.string(), tasks: z.array(z.array(z.string())) });
export type Batch = z.infer<typeof batchShape>;

/** Well under Slurm's default MaxJobCount of 10,000. More are submitted as these end. */
const MOST_QUEUED = 2000;
const LONGEST_POLL_SECONDS = 20;
const MOST_SILENT_POLLS = 5;

const inSlurm = (folder: string, name: string): string => resolve(folder, 'slurm', name);

export function readBatch(folder: string, batch: string): Batch {
  return readStored(inSlurm(folder, `${batch}.json`), batchShape, 'a batch of Slurm tasks');
}

function readPrefix(folder: string): string | undefined {
  const path = inSlurm(folder, 'token.json');
  const shape = z.object({ token: z.string().regex(/^\w+$/) });
  return fs.existsSync(path) ? `prand-${readStored(path, shape, 'a Slurm token').token}-` : undefined;
}

/** Packs units, longest first, into tasks of about the given time. */
export function pack(units: Work['units'], seconds: number): string[][] {
  const tasks: string[][] = [];
  let filled = Infinity;
  for (const unit of units.toSorted((a, b) => b.seconds - a.seconds)) {
    if (filled + unit.seconds > seconds) {
      tasks.push([]);
      filled = 0;
    }
    tasks[tasks.length - 1].push(unit.id);
    filled += unit.seconds;
  }
  return tasks;
}

function jobScript(folder: string, batch: string): string {
  const command = [process.execPath, join(packageRoot, 'bin/prand.js'), 'task', resolve(folder), batch].map(shellWord);
  const index = '"$SLURM_ARRAY_TASK_ID"';
  return `#!/bin/sh\nexec ${command.join(' ')} ${index} >>${shellWord(inSlurm(folder, `${batch}.log.`))}${index} 2>&1\n`;
}

class Campaign {
  readonly #batches = new Map<string, Batch>();
  /** For each unit: how often it has been submitted, and the log of the last time. */
  readonly #tries = new Map<string, { count: number; log: string }>();

  constructor(
    private readonly work: Work,
    private readonly options: SlurmOptions,
    private readonly prefix: string,
  ) {}

  unitsOf({ jobName, index }: QueuedTask): readonly string[] {
    const name = jobName.slice(this.prefix.length);
    const batch = this.#batches.get(name) ?? readBatch(this.work.folder, name);
    this.#batches.set(name, batch);
    return batch.tasks.at(index) ?? [];
  }

  /** The error for a unit that has used up its tries. */
  givenUp(id: string, retries: number): RunError | undefined {
    const tried = this.#tries.get(id);
    if (!tried || tried.count <= retries) return undefined;
    const said = fs.existsSync(tried.log) ? lastWords(fs.readFileSync(tried.log, 'utf8')) : '';
    return new RunError(
      `Slurm task for ${id} was lost ${tried.count} times${said ? `, last saying: ${said}` : ''}\n` +
        `see ${tried.log}; finished work is kept, and the same command goes on`,
    );
  }

  async submit(tasks: string[][]): Promise<void> {
    const { kind, folder, onNote } = this.work;
    const name = `${Date.now().toString(36)}${randomBytes(2).toString('hex')}`;
    const script = inSlurm(folder, `${name}.sh`);
    const logPrefix = inSlurm(folder, `${name}.log.`);
    await store(inSlurm(folder, `${name}.json`), { kind, cwd: process.cwd(), tasks } satisfies Batch);
    await saveFile(script, jobScript(folder, name));
    const submission = { jobName: this.prefix + name, tasks: tasks.length, script, folder: resolve(folder), logPrefix };
    const jobId = await submit(submission, this.options);
    const again = tasks.some((task) => this.#tries.has(task[0]));
    onNote?.(`submitted Slurm job ${jobId} with ${tasks.length} tasks${again ? ', to retry lost work' : ''}`);
    tasks.forEach((task, index) => {
      for (const id of task)
        this.#tries.set(id, { count: (this.#tries.get(id)?.count ?? 0) + 1, log: logPrefix + index });
    });
  }
}

async function ownPrefix(folder: string): Promise<string> {
  fs.mkdirSync(inSlurm(folder, ''), { recursive: true });
  if (!readPrefix(folder)) await store(inSlurm(folder, 'token.json'), { token: randomBytes(6).toString('hex') });
  return readPrefix(folder) ?? '';
}

/** Returns when every unit is done. If it is stopped, the jobs go on, and the next call attaches to them. */
export async function runOnSlurm(work: Work, options: SlurmOptions): Promise<void> {
  const retries = parseBounded(options.retries ?? 3, 'retries', 0, 100);
  const packSeconds = parseBounded(options.pack ?? 120, 'pack', 0, 1e7);
  let left = work.units.filter(({ id }) => !work.isDone(id));
  if (left.length === 0) return;
  const [arraySize, prefix] = [await largestArray(), await ownPrefix(work.folder)];
  const campaign = new Campaign(work, options, prefix);
  const began = performance.now();

  for (let poll = 0, silent = 0; ; poll++) {
    // The queue is read before the files, so that a task that ends in between is not taken for lost.
    const queued = await queuedTasks(prefix).catch((error: unknown) => {
      if (++silent > MOST_SILENT_POLLS) throw error;
    });
    if (queued) {
      silent = 0;
      if (poll === 0 && queued.length > 0)
        work.onNote?.(`attached to ${queued.length} Slurm tasks of an earlier command`);
      left = left.filter(({ id }) => !work.isDone(id));
      const running = queued.filter((task) => task.running).length;
      work.onProgress?.(left.length, running, queued.length - running);
      if (left.length === 0) return;
      const busy = new Set(queued.flatMap((task) => campaign.unitsOf(task)));
      const idle = left.filter(({ id }) => !busy.has(id));
      const hopeful = idle.filter(({ id }) => !campaign.givenUp(id, retries));
      const failure = queued.length + hopeful.length === 0 ? campaign.givenUp(idle[0].id, retries) : undefined;
      if (failure) throw failure;
      if (fs.existsSync(inSlurm(work.folder, 'cancelled')) && poll > 0)
        throw new RunError('the Slurm jobs were cancelled');
      if (poll === 0) fs.rmSync(inSlurm(work.folder, 'cancelled'), { force: true });
      const tasks = pack(hopeful, packSeconds).slice(0, Math.max(0, MOST_QUEUED - queued.length));
      for (let at = 0; at < tasks.length; at += arraySize) await campaign.submit(tasks.slice(at, at + arraySize));
    }
    // Quick at first, and then sparing of the controller.
    const seconds = Math.min(LONGEST_POLL_SECONDS, 0.5 + (performance.now() - began) / 20000);
    await sleep(1000 * seconds, undefined, { signal: work.signal }).catch(() => undefined);
    if (work.signal?.aborted)
      work.onNote?.(
        `the Slurm jobs go on: the same command attaches to them, and "prand cancel ${shellWord(work.folder)}" ends them`,
      );
    work.signal?.throwIfAborted();
  }
}

/** Cancels the Slurm jobs of this folder and no others, and gives the number of tasks. */
export async function cancelSlurmJobs(folder: string): Promise<number> {
  const prefix = readPrefix(folder);
  if (!prefix) throw new InputError(`no Slurm job was submitted from the folder ${quote(folder, 400)}`);
  // A command that is still attached would otherwise submit the work again.
  await saveFile(inSlurm(folder, 'cancelled'), '');
  const queued = await queuedTasks(prefix);
  await cancel([...new Set(queued.map(({ jobId }) => jobId))]);
  return queued.length;
}
