// Recording the dispatches of a fill in a command encoder.
import { programOf, type Program, recordDispatch } from './device.js';
import {
  fillKernel,
  integersKernel,
  type Job,
  jumpKernel,
  type Kernel,
  transposeKernel,
  type WordType,
  wordsOfJob,
} from './kernels.js';
import type { Layout } from './layout.js';
import type { Memory } from './memory.js';

export type KernelName = WordType | 'jump' | 'transpose' | 'integers';
type Compiled = Kernel & { readonly program: Program };
/** As kernels/wgsl/bulk.wgsl binds them, after the job. */
const BUFFERS = ['states', 'input', 'output'] as const;
type Buffers = Partial<Record<(typeof BUFFERS)[number], GPUBuffer | GPUBufferBinding>>;

const MOST_WORKGROUPS = 65535;

function kernelOf(layout: Layout, name: KernelName): Kernel {
  if (name === 'jump') return jumpKernel(layout);
  if (name === 'transpose') return transposeKernel();
  return name === 'integers' ? integersKernel() : fillKernel(layout, name);
}

export interface Recorder {
  /** Records a dispatch with enough workgroups for so many states, blocks or values. */
  run(name: KernelName, items: number, job: Job, buffers: Buffers): void;
  /** All three numbers are words. */
  copy(source: GPUBuffer, from: number, destination: GPUBuffer, to: number, count: number): void;
}

/** The recorders of one filler, one for each encoder. They share their compiled kernels. */
export function recorders(device: GPUDevice, layout: Layout, memory: Memory): (encoder: GPUCommandEncoder) => Recorder {
  const known: Partial<Record<KernelName, Compiled>> = {};
  const compile = (name: KernelName): Compiled => {
    const kernel = kernelOf(layout, name);
    return {
      ...kernel,
      program: programOf(device, kernel.code, ['uniform', 'storage', 'read-only-storage', 'storage']),
    };
  };
  return (encoder) => ({
    run(name, items, job, buffers) {
      const { program, entryPoint, share, parts } = (known[name] ??= compile(name));
      const groups = Math.ceil(items / share);
      const folds = Math.ceil(groups / MOST_WORKGROUPS);
      // A binding that the kernel does not use needs a buffer too, and writable ones must not be the same.
      const bound = BUFFERS.map((role) => buffers[role] ?? memory.scratch(`no ${role}`, 1));
      const workgroups = [Math.ceil(groups / folds), folds, parts];
      recordDispatch(
        device,
        encoder,
        { program, entryPoint },
        [memory.constants(wordsOfJob(job)), ...bound],
        workgroups,
      );
    },
    copy(source, from, destination, to, count) {
      encoder.copyBufferToBuffer(source, 4 * from, destination, 4 * to, 4 * count);
    },
  });
}
