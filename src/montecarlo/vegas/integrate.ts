// `prand integrate` as a function.
import { resolve } from 'node:path';
import { openStream } from '../../library/open.js';
import { checkKind, kindOf, parseNumber } from '../../base/arguments.js';
import { InputError, quote } from '../../base/errors.js';
import { EXECUTOR_KEYS, type ExecutorChoice, slurmChosen } from '../../executors/choice.js';
import { jobCount } from '../../executors/local.js';
import { type IntegerLike, parseBounded } from '../../base/integers.js';
import { checkKeys } from '../../base/names.js';
import type { Address } from '../../streams/address.js';
import { Stream } from '../../streams/stream.js';
import { type Bounds, parseBox } from '../box.js';
import { batchOf, type Integrand } from '../compile.js';
import { mayHideFeatures, parseExpression } from '../expression.js';
import { estimate, type Estimate, type IterationResult, reaches, type Schedule } from './estimate.js';
import { MOST_DIMENSIONS } from './iteration.js';
import { chunkSampler, loadIntegrand, type Problem } from './problem.js';
import type { Runner } from './sums.js';
import { withThreads } from './threads.js';

/** The box, the budget and the workers of an integral. */
export interface IntegrateOptions extends ExecutorChoice {
  /** The dimensions, from 1 to 100. */
  readonly dim: IntegerLike;
  /** The box's lower bounds; 0 if not given. */
  readonly lower?: Bounds;
  /** The box's upper bounds; 1 if not given. */
  readonly upper?: Bounds;
  /** The evaluations in all, warm-up included: 1e6 if not given. With `precision` it is a limit, of 1e9 if not given. */
  readonly evals?: IntegerLike;
  /** Go on until the error is at most this share of the value: above 0 and below 1. */
  readonly precision?: number;
  /** The iterations that only train the grid, from 0 to 1000; 5 if not given. They take a fifth of `evals` at most. */
  readonly warmup?: IntegerLike;
  /** The iterations that count, from 1 to 1000; 5 if not given. With `precision` there are as many as it takes. */
  readonly iterations?: IntegerLike;
  /**
   * Stream 0 of philox4x32 if not given. It is left after the words used, and may not be read until then.
   * With the gpu back end, the GPU does the work.
   */
  readonly stream?: Stream;
  /** Threads, which never change the result. A function always runs on the calling thread. */
  readonly jobs?: IntegerLike;
  /** For the gpu back end: how many devices, from 1 to 16; 1 if not given. */
  readonly devices?: IntegerLike;
  /** The shared folder for Slurm. The same call goes on from the work saved there. */
  readonly out?: string;
  /** Stops the work, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Receives remarks for the user, such as that a Slurm job was submitted. */
  readonly onNote?: (note: string) => void;
  /** Called after each iteration, with the share of `evals` spent so far, from 0 to 1. */
  readonly onIteration?: (result: IterationResult, fraction: number) => void;
}

/** The result of {@link integrate}, which is also the JSON of `prand integrate`. */
export interface Integral extends Estimate {
  /** The version of this format. */
  readonly schema: 1;
  /** The arithmetic: `f32` on the GPU. */
  readonly arithmetic: 'f64' | 'f32';
  /** Whether the precision was reached, if one was asked for. */
  readonly reachedPrecision?: boolean;
  /** Where the stream stood at the start. The same address gives the same result. */
  readonly address: Address;
}

/** An expression in x1 … xD, a function of the point, or a module whose default export is such a function. */
export type IntegrandLike =
  | string
  | Integrand
  | {
      /** The path of the module's file. */
      readonly module: string;
    };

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

function parseSchedule({ evals, precision: given, warmup = 5, iterations = 5 }: IntegrateOptions): Schedule {
  const precision = given === undefined ? undefined : parseNumber(given, 'precision');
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

/** The module's absolute path, if the integrand is one. */
function modulePath(given: unknown): string | undefined {
  if (typeof given === 'string' || typeof given === 'function') return undefined;
  if (typeof given !== 'object' || given === null || !('module' in given))
    throw new InputError(`the integrand must be an expression, a function or { module }, not ${kindOf(given)}`);
  return resolve(checkKind(given.module, 'path', 'module'));
}

/**
 * Integrates over a box by VEGAS. On the CPU the result depends only on the problem and the stream's address.
 * A value that is not finite is an `InputError` that gives the point.
 *
 * @example
 * const { value, error, warnings } = await integrate('exp(-x^2 - y^2)', { dim: 2, lower: -5, upper: 5 });
 */
export async function integrate(given: IntegrandLike, options: IntegrateOptions): Promise<Integral> {
  checkKeys(options, [...KEYS, ...EXECUTOR_KEYS], 'the options');
  const { stream = openStream('philox4x32'), signal, onNote, onIteration, out } = options;
  if (!(stream instanceof Stream)) throw new InputError('the option stream must be one that openStream gave');
  const dimensions = parseBounded(options.dim, 'dim', 1, MOST_DIMENSIONS);
  const [box, schedule, slurm] = [parseBox(options, dimensions), parseSchedule(options), slurmChosen(options, out)];
  const { address, position: start } = stream;
  const onGpu = stream.backendName === 'gpu';
  const module = modulePath(given);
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

  const arithmetic = onGpu ? 'f32' : 'f64';
  const mayHide = typeof given === 'string' && mayHideFeatures(parseExpression(given, dimensions));
  const job = (runner: Runner): Promise<Estimate> =>
    estimate(runner, schedule, { box, start, arithmetic, mayHide, onIteration });
  const work = async (): Promise<Estimate> => {
    const integrand = typeof given === 'function' ? batchOf(given, dimensions) : await loadIntegrand(problem);
    if (slurm) {
      const { withSlurm } = await import('./cluster.js');
      const identity = { problem: { ...problem, backend: undefined }, ...schedule };
      return withSlurm(identity, { folder: out ?? '', slurm, signal, onNote }, job);
    }
    if (onGpu) {
      const { withDevices } = await import('./gpu.js');
      return withDevices(parseBounded(options.devices ?? 1, 'devices', 1, 16), problem, { signal, onNote }, job);
    }
    const asked = jobCount(options.jobs ?? (schedule.evals * dimensions < WORTH_THREADS ? 1 : undefined), 64);
    const jobs = typeof given === 'function' ? 1 : asked;
    return withThreads(problem, chunkSampler(problem, integrand), { jobs, signal }, job);
  };
  // The workers open their own streams. Lending this one keeps anyone else from drawing the same words meanwhile.
  let result!: Estimate;
  await stream.lend(async (borrower) => {
    result = await work();
    borrower.skip(BigInt(result.evals) * BigInt(dimensions));
  });
  const reachedPrecision = schedule.precision === undefined ? undefined : reaches(result, schedule.precision);
  const warnings = [...result.warnings, ...stream.warnings];
  return { schema: 1, ...result, warnings, arithmetic, reachedPrecision, address };
}
