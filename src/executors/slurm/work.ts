// What a job hands to the Slurm executor.
import type { Batch } from './folder.js';

export interface Unit {
  readonly id: string;
  /** Rough CPU time. */
  readonly seconds: number;
}

export interface Work {
  readonly kind: Batch['kind'];
  readonly folder: string;
  /** Where the work's relative paths start; by default the current folder. */
  readonly cwd?: string;
  readonly units: readonly Unit[];
  /** The memory that one unit needs, in MiB, beside Node's own. */
  readonly megabytes?: number;
  /** Whether the unit's result is in the folder. */
  isDone(id: string): boolean;
  /** For a unit that resumes: how many of its parts are saved. A try that adds to them before it is stopped is free. */
  readonly savedParts?: (id: string) => number;
  readonly signal?: AbortSignal;
  readonly onNote?: (note: string) => void;
  /** Receives the units that are left, how many tasks are running and waiting, and Slurm's reason for the wait. */
  readonly onProgress?: (left: number, running: number, waiting: number, reason?: string) => void;
}

/** Packs units, in their order, into at most `most` tasks of about the given time. */
export function pack(units: readonly Unit[], seconds: number, most = Infinity): string[][] {
  const tasks: string[][] = [];
  let filled = Infinity;
  for (const unit of units) {
    if (filled + unit.seconds > seconds) {
      if (tasks.length >= most) break;
      tasks.push([]);
      filled = 0;
    }
    tasks[tasks.length - 1].push(unit.id);
    filled += unit.seconds;
  }
  return tasks;
}
