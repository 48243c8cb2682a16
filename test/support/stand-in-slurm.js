// Stand-ins for Slurm's commands, for faults that a healthy private cluster cannot be made to have. Each is a shell
// script that hands its arguments to a controller in this process, whose tasks write a file for each of their units.
// The messages are those of Slurm 22.05.
import fs from 'node:fs';
import { join } from 'node:path';
import { runOnSlurm } from '../../dist/executors/slurm.js';
import { SlurmFolder } from '../../dist/executors/slurm/folder.js';
import { scratch } from './common.js';

const SCRIPT = `#!/bin/sh
call="$(dirname "$0")/calls/$$"
printf '%s\\n' "\${0##*/}" "$@" > "$call.new" && mv "$call.new" "$call.asked"
until [ -f "$call.status" ]; do sleep 0.02; done
cat "$call.out"; cat "$call.err" >&2
status=$(cat "$call.status"); rm "$call".*; exit "$status"
`;

export const TIMED_OUT = {
  error: 'sbatch: error: Batch job submission failed: Socket timed out on send/recv operation',
};
export const overPolicy = (limit) => ({
  error: `sbatch: error: ${limit}\nsbatch: error: Batch job submission failed: Job violates accounting/QOS policy (job submit limit, user's size and/or time limits)`,
});

export class StandInSlurm {
  folder = scratch();
  /** Every task that was ever accepted. */
  tasks = [];
  /** The id of a unit for each time that it was run. */
  runs = [];
  /** Each command's name and flags. */
  calls = [];
  notes = [];
  mostActive = 0;

  /** `changes` replace methods, and can still call the usual ones through `super`. */
  constructor(changes = {}) {
    Object.setPrototypeOf(this, Object.setPrototypeOf(changes, StandInSlurm.prototype));
  }

  active() {
    return this.tasks.filter(({ state }) => state === 'PENDING' || state === 'RUNNING');
  }

  scontrol() {
    return 'MaxArraySize            = 1001\n';
  }

  sbatch(flags) {
    const job = 100 + new Set(this.tasks.map((task) => task.job)).size;
    const cluster = flags.clusters?.split(',').at(-1);
    for (let index = 0; index < flags.tasks; index++) {
      this.tasks.push({ job, index, cluster, name: flags['job-name'], memory: flags.mem, state: 'PENDING' });
    }
    this.mostActive = Math.max(this.mostActive, this.active().length);
    return cluster ? `${job};${cluster}\n` : `${job}\n`;
  }

  /** The pending tasks all run between one listing and the next. */
  async squeue({ clusters }) {
    const listed = this.tasks.filter(({ cluster }) => cluster === clusters);
    const rows = listed.map(
      ({ job, index, state, memory, name }) => `${job}|${index}|${state}|${memory}|${name}|None\n`,
    );
    for (const task of listed.filter(({ state }) => state === 'PENDING')) await this.start(task);
    return (clusters ? `CLUSTER: ${clusters}\n` : '') + rows.join('');
  }

  scancel({ clusters, operands }) {
    for (const task of this.active()) {
      if (task.cluster === clusters && operands.includes(String(task.job))) task.state = 'CANCELLED';
    }
    return '';
  }

  async start(task) {
    const batch = await new SlurmFolder(this.folder).start(task.name.split('-').pop(), 0, AbortSignal.timeout(9999));
    task.state = this.work(batch?.tasks[task.index] ?? [], task) ?? 'COMPLETED';
  }

  /** May give the state that the task ends in. */
  work(units) {
    this.runs.push(...units);
    units.forEach((id) => this.deliver(id));
  }

  deliver(id) {
    fs.writeFileSync(join(this.folder, id), '');
  }

  async #answer(call) {
    const [command, ...words] = fs.readFileSync(`${call}.asked`, 'utf8').trimEnd().split('\n');
    fs.rmSync(`${call}.asked`);
    const flags = Object.fromEntries(words.map((word) => /^--([\w-]+)=?(.*)/.exec(word)?.slice(1)).filter(Boolean));
    flags.operands = words.filter((word) => !word.startsWith('--'));
    flags.tasks = Number(flags.array?.split('-')[1]) + 1;
    this.calls.push({ command, ...flags });
    const answer = await this[command](flags);
    fs.writeFileSync(`${call}.out`, answer.error ? '' : answer);
    fs.writeFileSync(`${call}.err`, answer.error ?? '');
    fs.writeFileSync(`${call}.new`, answer.error ? '1' : '0');
    fs.renameSync(`${call}.new`, `${call}.status`);
  }

  /** Runs the job with these commands first on the PATH. */
  async serve(job) {
    const [bin, { PATH }] = [scratch(), process.env];
    const calls = join(bin, 'calls');
    fs.mkdirSync(calls);
    for (const name of ['sbatch', 'squeue', 'scancel', 'scontrol']) {
      fs.writeFileSync(join(bin, name), SCRIPT, { mode: 0o755 });
    }
    const timer = setInterval(() => {
      for (const name of fs.readdirSync(calls))
        if (name.endsWith('.asked')) this.#answer(join(calls, name.slice(0, -6)));
    }, 20);
    process.env.PATH = `${bin}:${PATH}`;
    try {
      return await job();
    } finally {
      process.env.PATH = PATH;
      clearInterval(timer);
    }
  }

  /** Has the executor run so many units of a second each. */
  run(count, options = {}, more = {}) {
    const units = Array.from({ length: count }, (_, i) => ({ id: `unit-${i}`, seconds: 1 }));
    const isDone = (id) => fs.existsSync(join(this.folder, id));
    const work = {
      kind: 'sweep',
      folder: this.folder,
      units,
      isDone,
      onNote: (note) => this.notes.push(note),
      ...more,
    };
    return this.serve(() => runOnSlurm(work, { pack: 0, ...options }));
  }

  count(command) {
    return this.calls.filter((call) => call.command === command).length;
  }
}
