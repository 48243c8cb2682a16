// VEGAS on WebGPU devices, in single precision. Each takes slabs of cubes, whose sums are added in a fixed order.
import { requestDevices } from '../../backends/gpu/dawn.js';
import { bufferOf, checked, dispatch, programOf, readAfter } from '../../backends/gpu/device.js';
import { type BufferFiller, bufferFiller } from '../../backends/gpu/filler.js';
import { WGSL } from '../../backends/gpu/wgsl.js';
import { InputError } from '../../base/errors.js';
import { forEachInParallel } from '../../executors/local.js';
import type { Stream } from '../../streams/stream.js';
import { nonFinite, toWgsl } from '../compile.js';
import { parseExpression } from '../expression.js';
import {
  chunksOf,
  emptySums,
  type Iteration,
  MOST_EACH,
  OrderedSum,
  pointsBefore,
  type Runner,
  type Sums,
} from './iteration.js';
import { type Problem, streamSeeker } from './problem.js';

const THREADS = 128;
const GROUPS = 512;
const SLAB_CUBES = THREADS * GROUPS;
/** Before the report's weights: four words, and two floats a workgroup. */
const WEIGHTS_AT = 4 + 2 * GROUPS;

export function vegasSource(expression: string, dimensions: number): string {
  const constants = Object.entries({ DIMENSIONS: dimensions, THREADS, GROUPS }).map(
    ([name, value]) => `const ${name} = ${value}u;`,
  );
  return [...constants, toWgsl(parseExpression(expression, dimensions)), WGSL.vegas].join('\n');
}

/** The struct Slab of kernels/wgsl/vegas.wgsl. */
function describeSlab({ lower, upper }: Problem, iteration: Iteration, [first, end]: readonly number[]): Uint32Array {
  const { strata, each, extra, bins, byVariance } = iteration;
  const words = new Uint32Array(8 + 4 * strata.length);
  const floats = new Float32Array(words.buffer);
  words.set([end - first, each, Math.min(end - first, Math.max(0, extra - first)), bins, Number(byVariance)]);
  for (let axis = 0, rest = first; axis < strata.length; rest = Math.floor(rest / strata[axis++])) {
    words.set([strata[axis], rest % strata[axis]], 8 + 4 * axis);
    floats.set([lower[axis], upper[axis] - lower[axis]], 10 + 4 * axis);
  }
  return words;
}

function sumsOf(report: Uint32Array, iteration: Iteration): Sums {
  const floats = new Float32Array(report.buffer);
  const scale = 2 ** (127 - Math.min(253, report[1] >>> 23));
  const sums = emptySums(iteration);
  for (let group = 0; group < GROUPS; group++) {
    sums.mean += floats[4 + 2 * group] / scale;
    sums.variance += floats[5 + 2 * group] / scale ** 2;
  }
  const unit = (floats[2] * 2 ** -31) / scale ** 2;
  sums.weights.forEach(
    (_, i) => (sums.weights[i] = unit * (report[WEIGHTS_AT + 2 * i] + 2 ** 32 * report[WEIGHTS_AT + 2 * i + 1])),
  );
  return sums;
}

type SlabSampler = (iteration: Iteration, slab: readonly number[]) => Promise<Sums>;

async function slabSampler(device: GPUDevice, problem: Problem, code: string): Promise<SlabSampler> {
  const dimensions = problem.lower.length;
  const [program, words, weights] = await checked(
    device,
    () =>
      [
        programOf(device, code, ['read-only-storage', 'read-only-storage', 'storage', 'storage', 'storage']),
        ...([bufferOf(device, SLAB_CUBES * MOST_EACH * dimensions), bufferOf(device, SLAB_CUBES * MOST_EACH)] as const),
      ] as const,
  );
  const seek = streamSeeker(problem);
  let source: { stream: Stream; filler: BufferFiller } | undefined;

  return async (iteration, slab) => {
    const points = pointsBefore(iteration, slab[1]) - pointsBefore(iteration, slab[0]);
    const stream = seek(iteration, slab[0]);
    if (source?.stream !== stream) source = { stream, filler: bufferFiller(device, stream) };
    await source.filler.fill(words, { count: points * dimensions });
    const size = WEIGHTS_AT + 2 * dimensions * iteration.bins;
    const contents = [describeSlab(problem, iteration, slab), Float32Array.from(iteration.edges), size];
    const [description, edges, report] = await checked(device, () =>
      contents.map((content) => bufferOf(device, content)),
    );
    const calls = (): void => {
      const buffers = [description, edges, words, weights, report];
      for (const pass of ['evaluate', 'summarise'])
        dispatch(device, program, pass, buffers, Math.ceil((slab[1] - slab[0]) / THREADS));
      dispatch(device, program, 'weigh', buffers, Math.ceil(points / THREADS));
    };
    const result = await readAfter(device, calls, report, size);
    for (const buffer of [description, edges, report]) buffer.destroy();
    if (result[0] === 0) return sumsOf(result, iteration);
    const upToIt = await readAfter(device, () => undefined, words, (~result[0] + 1) * dimensions);
    throw nonFinite(
      'in single precision the integrand',
      'not finite',
      new Float32Array(upToIt.buffer).slice(-dimensions),
    );
  };
}

/** Runs the job with a runner on so many new devices. The result does not depend on their number if they are alike. */
export async function withDevices<Value>(
  count: number,
  problem: Problem,
  signal: AbortSignal | undefined,
  job: (runner: Runner) => Promise<Value>,
): Promise<Value> {
  if (problem.expression === undefined) throw new InputError('the GPU takes an expression, not a function or a module');
  const code = vegasSource(problem.expression, problem.lower.length);
  const devices = (await requestDevices(count)).map(({ device }) => device);
  try {
    const samplers = await Promise.all(devices.map((device) => slabSampler(device, problem, code)));
    return await job(async (iteration) => {
      if (iteration.strata[0] * iteration.bins >= 2 ** 32) {
        throw new InputError(
          "an iteration this large has finer strata than the GPU's numbers: give more --iterations, or use the CPU",
        );
      }
      const [slabs, sum] = [chunksOf(iteration, SLAB_CUBES), new OrderedSum(iteration)];
      const idle = [...samplers];
      await forEachInParallel(slabs.keys(), count, async (slab) => {
        signal?.throwIfAborted();
        const [sample] = idle.splice(0, 1);
        sum.add(slab, await sample(iteration, slabs[slab]));
        idle.push(sample);
      });
      return sum.total;
    });
  } finally {
    for (const device of devices) device.destroy();
  }
}
