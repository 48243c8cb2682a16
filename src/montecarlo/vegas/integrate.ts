// `prand integrate` as a function.
import { resolve } from 'node:path';
import { openStream } from '../../library/open.js';
import { InputError, quote } from '../../base/errors.js';
import { EXECUTOR_KEYS, type ExecutorChoice, slurmChosen } from '../../executors/choice.js';
import { jobCount } from '../../executors/local.js';
import { type IntegerLike, parseBounded } from '../../base/integers.js';
import { checkKeys } from '../../base/names.js';
import type { Address } from '../../streams/address.js';
import { Stream } from '../../streams/stream.js';
import { type Bounds, parseBox } from '../box.js';
import { batchOf, type Integrand } from '../compile.js';
import { disagrees, estimate, type Estimate, type IterationResult, reaches, type Schedule } from './estimate.js';
import { MOST_DIMENSIONS, type Runner } from './iteration.js';
import { chunkSampler, loadIntegrand, type Problem } from './problem.js';
import { withThreads } from './threads.js';

export interface IntegrateOptions extends ExecutorChoice {
  /** The dimensions, from 1 to 100. */
  readonly dim: IntegerLike;
  /** The box; the unit cube if not given. */
  readonly lower?: Bounds;
  readonly upper?: Bounds;
  /** The evaluations in all, warm-up included: 1e6 if not given. With `precision` it is a limit, of 1e9 if not given. */
  readonly evals?: IntegerLike;
  /** Go on until the error is at most this share of the value. */
  readonly precision?: number;
  /** Iterations that only train the grid (5), and with a fixed budget those that count (5). */
  readonly warmup?: IntegerLike;
  readonly iterations?: IntegerLike;
  /** Stream 0 of philox4x32 if not given. It is left after the words used. With the gpu back end, the GPU does the work. */
  readonly stream?: Stream;
  /** Threads, which never change the result. A function always runs on the calling thread. */
  readonly jobs?: IntegerLike;
  /** For the gpu back end: how many devices; 1 if not given. */
  readonly devices?: IntegerLike;
  /** The shared folder for Slurm. */
  readonly out?: string;
  readonly signal?: AbortSignal;
  readonly onNote?: (note: string) => void;
  readonly onIteration?: (result: IterationResult, fraction: number) => void;
}

export interface Integral extends Estimate {
  readonly schema: 1;
  /** The arithmetic: `f32` on the GPU. */
  readonly arithmetic: 'f64' | 'f32';
  /** Whether the precision was reached, if one was asked for. */
  readonly reachedPrecision?: boolean;
  /** Reasons to doubt the error. */
  readonly warnings: readonly string[];
  readonly address: Address;
}

/** An expression in x1 … xD, a function of the point, or a module whose default export is such a function. */
export type IntegrandLike = string | Integrand | { readonly module: string };

const KEYS = [
  'dim',
  'lower',
  'upper',
  'evals',
  'precision',
  'warmup',
  'iterations',
  'stream',
  'jobs',
  'devices',
  'out',
  'signal',
  'onNote',
  'onIteration',
];
/** Below this many coordinates in all, starting a thread takes longer than it saves. */
const WORTH_THREADS = 1e7;
/** What the sums of each arithmetic can be trusted to. */
const ROUNDING = { f64: 2 ** -46, f32: 2 ** -21 };

function parseSchedule({ evals, precision, warmup = 5, iterations = 5 }: IntegrateOptions): Schedule {
  if (precision !== undefined && !(precision > 0 && precision < 1)) {
    throw new InputError(`precision is a relative error above 0 and below 1, not ${quote(precision)}`);
  }
  return {
    evals: parseBounded(evals ?? (precision === undefined ? 1e6 : 1e9), 'evals', 1, 1e13),
    ...{
      precision,
      warmup: parseBounded(warmup, 'warmup', 0, 1000),
      iterations: parseBounded(iterations, 'iterations', 1, 1000),
    },
  };
}

function warningsOf(result: Estimate, { precision }: Schedule): string[] {
  const warnings: string[] = [];
  if (disagrees(result)) {
    warnings.push(
      `the iterations disagree (chi-square ${result.chi2PerDof.toPrecision(3)} a degree of freedom), so the error was widened and may still be too small: use more evaluations or a longer warm-up`,
    );
  }
  if (result.iterations.some(({ warmup, value, error }) => !warmup && value === 0 && error === 0)) {
    warnings.push(
      'the integrand was 0 at every point of an iteration: if it is not 0 everywhere, shrink the box or use more evaluations',
    );
  }
  if (precision !== undefined && !reaches(result, precision))
    warnings.push(`the precision ${precision} was not reached in ${result.evals} evaluations`);
  return warnings;
}

/** Integrates by VEGAS. On the CPU the result depends only on the problem and the stream's address. */
export async function integrate(given: IntegrandLike, options: IntegrateOptions): Promise<Integral> {
  checkKeys(options, [...KEYS, ...EXECUTOR_KEYS], 'the options');
  const { stream = openStream('philox4x32'), signal, onNote, onIteration, out } = options;
  if (!(stream instanceof Stream)) throw new InputError('the option stream must be one that openStream gave');
  const dimensions = parseBounded(options.dim, 'dim', 1, MOST_DIMENSIONS);
  const [box, schedule, slurm] = [parseBox(options, dimensions), parseSchedule(options), slurmChosen(options, out)];
  const { address, position: start } = stream;
  const onGpu = stream.backendName === 'gpu';
  const module = typeof given === 'object' ? resolve(given.module) : undefined;
  const problem: Problem = {
    ...box,
    address,
    module,
    expression: typeof given === 'string' ? given : undefined,
    backend: stream.backendName === 'js' ? 'js' : undefined,
  };
  if (slurm && (onGpu || typeof given === 'function'))
    throw new InputError('Slurm takes an expression or a module, on the CPU');
  if (!slurm && out !== undefined) throw new InputError('--out is for --executor slurm');
  if (!onGpu && options.devices !== undefined) throw new InputError('--devices is for --backend gpu');
  // Refuses a budget that passes the stream's safe length, before any work.
  if (schedule.precision === undefined) openStream(address).skip(BigInt(schedule.evals) * BigInt(dimensions));
  const integrand = typeof given === 'function' ? batchOf(given, dimensions) : await loadIntegrand(problem);

  const arithmetic = onGpu ? 'f32' : 'f64';
  const job = (runner: Runner): Promise<Estimate> =>
    estimate(runner, schedule, { box, start, rounding: ROUNDING[arithmetic], onIteration });
  let result: Estimate;
  if (slurm) {
    const identity = { problem: { ...problem, backend: undefined }, ...schedule };
    result = await (
      await import('./cluster.js')
    ).withSlurm(identity, { folder: out ?? '', slurm, signal, onNote }, job);
  } else if (onGpu) {
    result = await (
      await import('./gpu.js')
    ).withDevices(parseBounded(options.devices ?? 1, 'devices', 1, 16), problem, signal, job);
  } else {
    const asked = jobCount(options.jobs ?? (schedule.evals * dimensions < WORTH_THREADS ? 1 : undefined), 64);
    result = await withThreads(
      problem,
      chunkSampler(problem, integrand),
      { jobs: typeof given === 'function' ? 1 : asked, signal },
      job,
    );
  }
  stream.skip(BigInt(result.evals) * BigInt(dimensions));
  const reachedPrecision = schedule.precision === undefined ? undefined : reaches(result, schedule.precision);
  return { schema: 1, ...result, arithmetic, reachedPrecision, warnings: warningsOf(result, schedule), address };
}
