// The `slurm` folder inside a job's folder. A batch is one job array, and has these files:
//   NAME.json    the units of work of each task
//   NAME.sh      the job script
//   NAME.log.I   the output of task I
//   NAME.claim   a folder once a task has started, or a file once the batch is withdrawn
// Making a claim either way is atomic, on NFS too. So a batch whose submission got no answer is either known to have
// started, or certain never to run, and its work is never done twice.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { errorCode } from '../../base/errors.js';
import { writeFailure } from '../../files/failure.js';
import { saveFile } from '../../files/sink.js';
import { readIfWhole, readStored, store } from '../../files/stored.js';
import { packageFile } from '../../installation/package.js';
import { shellWord } from '../shell.js';
import type { Cluster } from './commands.js';

const batchShape = z.object({
  kind: z.enum(['crush', 'sweep', 'integrate']),
  cwd: z.string(),
  tasks: z.array(z.array(z.string())),
});
export type Batch = z.infer<typeof batchShape>;

const tokenShape = z.object({ token: z.string().regex(/^\w+$/), clusters: z.array(z.string()).default(['']) });

/** What prand and Node need of the environment, which a site's `SBATCH_EXPORT=NONE` would drop. */
const CARRIED = /^(PRAND_\w+|XDG_CACHE_HOME|HOME|PATH|LD_LIBRARY_PATH|CC|CXX|(C|CXX|CPP|LD)FLAGS|LDLIBS)$/;
/** The last line of the log of a task that ended with an error. */
const FAILED = /^prand task: exit status \d+\n?/m;
const LOG_TAIL_BYTES = 8192;

function exportLines(): string[] {
  return Object.entries(process.env).flatMap(([name, value = '']) => {
    if (!CARRIED.test(name)) return [];
    // A task starts in another folder.
    return `export ${name}=${shellWord(name === 'PRAND_TESTU01' && value ? resolve(value) : value)}`;
  });
}

export class SlurmFolder {
  readonly #batches = new Map<string, Batch | undefined>();

  constructor(readonly folder: string) {}

  path(name: string): string {
    return resolve(this.folder, 'slurm', name);
  }

  #token(): z.infer<typeof tokenShape> | undefined {
    const path = this.path('token.json');
    return fs.existsSync(path) ? readStored(path, tokenShape, 'a Slurm token') : undefined;
  }

  /** How the names of this folder's jobs start, if it has ever had any. The rest of a job's name is its batch. */
  prefix(): string | undefined {
    const token = this.#token()?.token;
    return token && `prand-${token}-`;
  }

  /** Every cluster that may have jobs of this folder. */
  clusters(): Cluster[] {
    return this.#token()?.clusters ?? [];
  }

  /** Records that jobs may go to these clusters, and gives the folder its token if it has none. */
  async addClusters(asked: Cluster): Promise<void> {
    const known = this.#token() ?? { token: randomBytes(6).toString('hex'), clusters: [] };
    const added = asked.split(',').filter((name) => name !== 'all' && !known.clusters.includes(name));
    if (added.length === 0 && this.prefix()) return;
    fs.mkdirSync(this.path(''), { recursive: true });
    await store(this.path('token.json'), { ...known, clusters: [...known.clusters, ...added] });
  }

  /** Writes a new batch's files, and gives its name. */
  async addBatch(
    { kind, cwd = '' }: { kind: Batch['kind']; cwd?: string },
    tasks: string[][],
    fileWait: number,
  ): Promise<string> {
    const name = `${Date.now().toString(36)}${randomBytes(2).toString('hex')}`;
    const batch = { kind, cwd: resolve(cwd), tasks };
    const command = [process.execPath, packageFile('bin/prand.js'), 'task', resolve(this.folder), name].map(shellWord);
    const script = [
      '#!/bin/sh',
      ...exportLines(),
      `exec >>${shellWord(this.path(`${name}.log.`))}"$SLURM_ARRAY_TASK_ID" 2>&1`,
      `${command.join(' ')} "$SLURM_ARRAY_TASK_ID" --file-wait ${fileWait} && exit`,
      'status=$?',
      'echo "prand task: exit status $status"',
      'exit $status',
    ];
    await store(this.path(`${name}.json`), batch);
    await saveFile(this.path(`${name}.sh`), `${script.join('\n')}\n`);
    this.#batches.set(name, batch);
    return name;
  }

  /** For a batch that Slurm has plainly refused, or that is withdrawn. */
  removeBatch(name: string): void {
    for (const suffix of ['json', 'sh']) fs.rmSync(this.path(`${name}.${suffix}`), { force: true });
    this.#batches.delete(name);
  }

  /** The units of one task; none if its batch was withdrawn. */
  unitsOf(name: string, index: number): readonly string[] {
    if (!this.#batches.has(name)) this.#batches.set(name, readIfWhole(this.path(`${name}.json`), batchShape));
    return this.#batches.get(name)?.tasks[index] ?? [];
  }

  /** The batches of which no task has started, and which are not withdrawn. */
  unclaimed(): string[] {
    const names = new Set(fs.readdirSync(this.path('')));
    const batches = [...names].flatMap((name) => /^(\w+)\.sh$/.exec(name)?.[1] ?? []);
    return batches.filter((name) => !names.has(`${name}.claim`));
  }

  /** Makes the claim if there is none, and gives whether the batch has started. */
  #claim(name: string, make: (path: string) => void): boolean {
    const path = this.path(`${name}.claim`);
    try {
      make(path);
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw writeFailure(path, error);
    }
    // Only the submitting machine makes files here, so a claim that it cannot see yet is a task's.
    return fs.statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? true;
  }

  /** Makes sure that no task of the batch ever runs. Gives false if one already has. */
  withdraw(name: string): boolean {
    const started = this.#claim(name, (path) => {
      fs.writeFileSync(path, '', { flag: 'wx' });
    });
    if (!started) this.removeBatch(name);
    return !started;
  }

  isWithdrawn(name: string): boolean {
    return fs.statSync(this.path(`${name}.claim`), { throwIfNoEntry: false })?.isFile() ?? false;
  }

  /** A task's side: the batch, once this node can see its files; nothing if it was withdrawn. */
  async start(name: string, fileWait: number, signal: AbortSignal): Promise<Batch | undefined> {
    const [claim, batch] = [this.path(`${name}.claim`), this.path(`${name}.json`)];
    for (let waited = 0; ; waited++) {
      const started = this.#claim(name, fs.mkdirSync);
      if (!started) return undefined;
      if ((fs.existsSync(claim) && fs.existsSync(batch)) || waited >= fileWait) break;
      await sleep(1000, undefined, { signal });
    }
    return readStored(batch, batchShape, 'a batch of Slurm tasks');
  }

  logPath(name: string, index: number | ''): string {
    return this.path(`${name}.log.${index}`);
  }

  /** The end of a task's log, and whether the job script saw the task fail. */
  readLog(name: string, index: number): { text: string; failed: boolean } {
    let text = '';
    try {
      const fd = fs.openSync(this.logPath(name, index), 'r');
      const tail = Buffer.alloc(LOG_TAIL_BYTES);
      const length = fs.readSync(fd, tail, 0, tail.length, Math.max(0, fs.fstatSync(fd).size - tail.length));
      fs.closeSync(fd);
      text = tail.toString('utf8', 0, length);
    } catch {
      // A task that never started has no log.
    }
    return { text: text.replace(FAILED, ''), failed: FAILED.test(text) };
  }

  /** Tells a command that is still attached not to submit cancelled work again. */
  async markCancelled(): Promise<void> {
    await saveFile(this.path('cancelled'), '');
  }

  /** Whether there was such a mark, which is then removed. */
  takeCancelled(): boolean {
    const marked = fs.existsSync(this.path('cancelled'));
    if (marked) fs.rmSync(this.path('cancelled'), { force: true });
    return marked;
  }
}
