// Using a device so that no failure goes unseen. WebGPU throws for almost nothing: a bad dispatch just leaves old data.
/// <reference types="@webgpu/types" preserve="true" />
import { errorText, RunError } from '../../base/errors.js';
import { remembered } from '../../base/lazy.js';

/** WebGPU's flags, which are not globals in Node. */
export const USAGE = { mapRead: 1, copySource: 4, copyDestination: 8, uniform: 64, storage: 128 } as const;
const COMPUTE_STAGE = 4;
const MAP_READ = 1;

/** llvmpipe does not admit to being a fallback. */
export function isSoftware(info: GPUAdapterInfo | undefined): boolean {
  const names = [info?.device, info?.architecture, info?.description].join(' ');
  return info?.isFallbackAdapter === true || /llvmpipe|lavapipe|swiftshader|softpipe|basic render/i.test(names);
}

const lossOf = remembered((device: GPUDevice) => {
  const loss: { message?: string } = {};
  void device.lost.then(({ message, reason }) => (loss.message = message || reason));
  return loss;
});

/** Waits for work on the device, and turns any way in which it can go wrong into a RunError. */
async function settled<Value>(device: GPUDevice, work: Promise<Value>): Promise<Value> {
  const loss = lossOf(device);
  const [outcome] = await Promise.allSettled([work]);
  if (loss.message !== undefined) throw new RunError(`the GPU device was lost: ${errorText(loss.message)}`);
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

/** Call it inside `checked`. An entry point is compiled at its first use. */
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

export function dispatch(
  device: GPUDevice,
  program: Program,
  entryPoint: string,
  buffers: readonly (GPUBuffer | GPUBufferBinding)[],
  ...workgroups: [number, number?]
): void {
  const entries = buffers.map((each, binding) => ({ binding, resource: 'buffer' in each ? each : { buffer: each } }));
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(program.pipeline(entryPoint));
  pass.setBindGroup(0, device.createBindGroup({ layout: program.layout, entries }));
  pass.dispatchWorkgroups(workgroups[0], workgroups[1] ?? 1);
  pass.end();
  device.queue.submit([encoder.finish()]);
}

/** Makes the calls, copies the start of `source` to `staging`, and maps that. The words are valid until it is unmapped. */
export async function mappedAfter(
  device: GPUDevice,
  calls: () => void,
  { source, staging, words }: { source: GPUBuffer; staging: GPUBuffer; words: number },
): Promise<Uint32Array> {
  const { mapping } = await checked(device, () => {
    calls();
    const encoder = device.createCommandEncoder();
    encoder.copyBufferToBuffer(source, 0, staging, 0, 4 * words);
    device.queue.submit([encoder.finish()]);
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
  try {
    return (await mappedAfter(device, calls, { source, staging, words })).slice();
  } finally {
    staging.destroy();
  }
}
