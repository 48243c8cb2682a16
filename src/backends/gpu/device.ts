// Using a device so that no failure goes unseen. WebGPU throws for almost nothing: a bad dispatch just leaves old data.
/// <reference types="@webgpu/types" preserve="true" />
import { errorText, RunError } from '../../base/errors.js';
import { remembered } from '../../base/lazy.js';

/** WebGPU's flags, which are not globals in Node. */
export const USAGE = { mapRead: 1, copySource: 4, copyDestination: 8, uniform: 64, storage: 128 } as const;
const COMPUTE_STAGE = 4;
const MAP_READ = 1;

/** Whether the adapter runs on the CPU. The names are needed because llvmpipe does not admit to being a fallback. */
export function isSoftware(info: GPUAdapterInfo | undefined): boolean {
  const names = [info?.device, info?.architecture, info?.description].join(' ');
  return info?.isFallbackAdapter === true || /llvmpipe|lavapipe|swiftshader|softpipe|basic render/i.test(names);
}

const lossOf = remembered((device: GPUDevice) => {
  const loss: { message?: string } = {};
  void device.lost.then(({ message, reason }) => (loss.message = message || reason));
  return loss;
});

/** Throws a RunError if the device is known to be lost. A lost device ignores all work without a word. */
export function checkAlive(device: GPUDevice): void {
  const { message } = lossOf(device);
  if (message !== undefined) throw new RunError(`the GPU device was lost: ${errorText(message)}`);
}

/** Waits for work on the device, and turns any way in which it can go wrong into a RunError. */
async function settled<Value>(device: GPUDevice, work: Promise<Value>): Promise<Value> {
  // The watch for a loss must start before the wait.
  lossOf(device);
  const [outcome] = await Promise.allSettled([work]);
  checkAlive(device);
  if (outcome.status === 'rejected') throw new RunError(`the GPU failed: ${errorText(outcome.reason)}`);
  return outcome.value;
}

/** Makes the calls at once, and resolves when the device has accepted them all. */
export async function checked<Value>(device: GPUDevice, calls: () => Value): Promise<Value> {
  const filters = ['validation', 'out-of-memory', 'internal'] as const;
  for (const filter of filters) device.pushErrorScope(filter);
  let value: Value;
  let scopes: Promise<(GPUError | null)[]>;
  try {
    value = calls();
  } finally {
    scopes = Promise.all(filters.map(() => device.popErrorScope()));
  }
  const error = (await settled(device, scopes)).find(Boolean);
  if (error) throw new RunError(`the GPU refused the work: ${errorText(error.message)}`);
  return value;
}

export async function finished(device: GPUDevice): Promise<void> {
  await settled(device, device.queue.onSubmittedWorkDone());
}

export function bufferOf(
  device: GPUDevice,
  content: number | Uint32Array | Float32Array,
  usage: number = USAGE.storage,
): GPUBuffer {
  const size = typeof content === 'number' ? 4 * content : content.byteLength;
  const buffer = device.createBuffer({
    size,
    usage: usage | USAGE.copyDestination | (usage === USAGE.storage ? USAGE.copySource : 0),
  });
  if (typeof content !== 'number') device.queue.writeBuffer(buffer, 0, content.slice());
  return buffer;
}

/** Entry points that share one set of buffers, bound in order from 0. */
export interface Program {
  readonly layout: GPUBindGroupLayout;
  pipeline(entryPoint: string): GPUComputePipeline;
}

const programsOf = remembered<GPUDevice, Map<string, Program>>(() => new Map());

/** The program of this code, which a device compiles once. Call it inside `checked`. */
export function programOf(device: GPUDevice, code: string, buffers: readonly GPUBufferBindingType[]): Program {
  let program = programsOf(device).get(code);
  if (program) return program;
  const module = device.createShaderModule({ code });
  const entries = buffers.map((type, binding) => ({ binding, visibility: COMPUTE_STAGE, buffer: { type } }));
  const layout = device.createBindGroupLayout({ entries });
  const pipelineLayout = device.createPipelineLayout({ bindGroupLayouts: [layout] });
  const pipelines: Partial<Record<string, GPUComputePipeline>> = {};
  program = {
    layout,
    pipeline: (entryPoint) =>
      (pipelines[entryPoint] ??= device.createComputePipeline({
        layout: pipelineLayout,
        compute: { module, entryPoint },
      })),
  };
  programsOf(device).set(code, program);
  return program;
}

/** Records one dispatch as a compute pass of its own. The buffers are bound in order from 0. */
export function recordDispatch(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  { program, entryPoint }: { program: Program; entryPoint: string },
  buffers: readonly (GPUBuffer | GPUBufferBinding)[],
  [x, y = 1, z = 1]: readonly number[],
): void {
  const entries = buffers.map((each, binding) => ({ binding, resource: 'buffer' in each ? each : { buffer: each } }));
  const pass = encoder.beginComputePass();
  pass.setPipeline(program.pipeline(entryPoint));
  pass.setBindGroup(0, device.createBindGroup({ layout: program.layout, entries }));
  pass.dispatchWorkgroups(x, y, z);
  pass.end();
}

/** Submits one dispatch. */
export function dispatch(
  device: GPUDevice,
  program: Program,
  entryPoint: string,
  buffers: readonly (GPUBuffer | GPUBufferBinding)[],
  ...workgroups: number[]
): void {
  const encoder = device.createCommandEncoder();
  recordDispatch(device, encoder, { program, entryPoint }, buffers, workgroups);
  device.queue.submit([encoder.finish()]);
}

/** Makes the calls, which must copy words to `staging`, and maps those. They are valid until it is unmapped. */
export async function mappedAfter(
  device: GPUDevice,
  calls: () => void,
  staging: GPUBuffer,
  words: number,
): Promise<Uint32Array> {
  const { mapping } = await checked(device, () => {
    calls();
    const pending = staging.mapAsync(MAP_READ, 0, 4 * words);
    // If the calls were refused, that is the error to report.
    pending.catch(() => undefined);
    return { mapping: pending };
  });
  await settled(device, mapping);
  return new Uint32Array(staging.getMappedRange(0, 4 * words));
}

/** Makes the calls, and then gives a copy of the first words of a buffer. */
export async function readAfter(
  device: GPUDevice,
  calls: () => void,
  source: GPUBuffer,
  words: number,
): Promise<Uint32Array> {
  const staging = await checked(device, () => bufferOf(device, words, USAGE.mapRead));
  const callsAndCopy = (): void => {
    calls();
    const encoder = device.createCommandEncoder();
    encoder.copyBufferToBuffer(source, 0, staging, 0, 4 * words);
    device.queue.submit([encoder.finish()]);
  };
  try {
    return (await mappedAfter(device, callsAndCopy, staging, words)).slice();
  } finally {
    staging.destroy();
  }
}
