// VEGAS on WebGPU devices, in single precision. Each takes slabs of cubes, whose sums are added in a fixed order.
import { sharingWarning } from '../../backends/gpu/adapters.js';
import { requestDevices } from '../../backends/gpu/dawn.js';
import { bufferOf, checked, dispatch, programOf, readAfter } from '../../backends/gpu/device.js';
import { type BufferFiller, fillerOfTypes } from '../../backends/gpu/filler.js';
import { WGSL } from '../../backends/gpu/wgsl.js';
import { InputError } from '../../base/errors.js';
import { forEachInParallel } from '../../executors/local.js';
import type { Stream } from '../../streams/stream.js';
import { toBatch } from '../compile.js';
import { parseExpression } from '../expression.js';
import { forSinglePrecision, toWgsl } from '../single-precision.js';
import { chunksOf, type Iteration, MOST_EACH, pointsBefore } from './iteration.js';
import { type Problem, streamSeeker } from './problem.js';
import {
  describeGrid,
  describeSlab,
  floatBounds,
  GROUPS,
  type Reference,
  reportWords,
  SLAB_CUBES,
  sumsOf,
  THREADS,
} from './slab.js';
import { OrderedSum, PEAKS, type Runner, type Sums } from './sums.js';

/** The words of the struct Work of kernels/wgsl/vegas.wgsl. */
const WORK_WORDS = SLAB_CUBES * (4 + MOST_EACH);

interface Shader extends Omit<Reference, 'box'> {
  readonly code: string;
}

export function vegasShader(expression: string, dimensions: number): Shader {
  const constants = Object.entries({ DIMENSIONS: dimensions, THREADS, GROUPS, PEAKS }).map(
    ([name, value]) => `const ${name} = ${value}u;`,
  );
  const parsed = parseExpression(expression, dimensions);
  const { tree, exponent } = forSinglePrecision(parsed);
  const code = [...constants, WGSL['vegas-functions'], toWgsl(tree), WGSL.vegas].join('\n');
  return { code, exponent, integrand: toBatch(parsed, dimensions) };
}

type SlabSampler = (iteration: Iteration, slab: readonly number[]) => Promise<Sums>;

async function slabSampler(device: GPUDevice, problem: Problem, shader: Shader): Promise<SlabSampler> {
  const dimensions = problem.lower.length;
  const [program, words, work] = await checked(
    device,
    () =>
      [
        programOf(device, shader.code, ['read-only-storage', 'read-only-storage', 'storage', 'storage', 'storage']),
        ...([bufferOf(device, SLAB_CUBES * MOST_EACH * dimensions), bufferOf(device, WORK_WORDS)] as const),
      ] as const,
  );
  const seek = streamSeeker(problem);
  let source: { stream: Stream; filler: BufferFiller } | undefined;

  return async (iteration, slab) => {
    const cubes = slab[1] - slab[0];
    const points = pointsBefore(iteration, slab[1]) - pointsBefore(iteration, slab[0]);
    const stream = seek(iteration, slab[0]);
    if (source?.stream !== stream) {
      source?.filler.destroy();
      source = { stream, filler: fillerOfTypes(device, stream, ['u32']) };
    }
    await source.filler.fill(words, { count: points * dimensions });
    const size = reportWords(iteration);
    const contents = [describeSlab(problem, iteration, slab), describeGrid(iteration), size];
    const [description, grid, report] = await checked(device, () =>
      contents.map((content) => bufferOf(device, content)),
    );
    const calls = (): void => {
      const invocations = { evaluate: cubes, probe: THREADS, summarise: cubes, weigh: points };
      for (const [pass, count] of Object.entries(invocations))
        dispatch(device, program, pass, [description, grid, words, work, report], Math.ceil(count / THREADS));
    };
    const result = await readAfter(device, calls, report, size);
    for (const buffer of [description, grid, report]) buffer.destroy();
    return sumsOf(result, iteration, slab, { ...shader, box: problem });
  };
}

/** Runs the job with a runner on so many new devices. The result does not depend on their number if they are alike. */
export async function withDevices<Value>(
  count: number,
  problem: Problem,
  { signal, onNote }: { signal?: AbortSignal; onNote?: (note: string) => void },
  job: (runner: Runner) => Promise<Value>,
): Promise<Value> {
  if (problem.expression === undefined) throw new InputError('the GPU takes an expression, not a function or a module');
  const shader = vegasShader(problem.expression, problem.lower.length);
  floatBounds(problem);
  const opened = await requestDevices(count);
  const devices = opened.map(({ device }) => device);
  try {
    const sharing = sharingWarning(opened);
    if (sharing) onNote?.(sharing);
    const samplers = await Promise.all(devices.map((device) => slabSampler(device, problem, shader)));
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
