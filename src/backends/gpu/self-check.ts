// Drivers do miscompile, so each kernel must be seen to agree with the CPU before it is used.
import { RunError } from '../../base/errors.js';
import { remembered } from '../../base/lazy.js';
import type { Origin } from '../../generators/generator.js';
import { normalQuantile } from '../../statistics/quantiles.js';
import { toFloat32 } from '../../streams/values.js';
import { bufferOf, checked, readAfter } from './device.js';
import { fillKernel, MANY_STREAMS } from './kernels.js';
import type { Layout } from './layout.js';
import { type Request, Writer } from './writer.js';

/** Five times the relative error that WGSL's bounds allow a normal value, as a poor logarithm is no miscompile. */
const NORMAL_ERROR = 1e-5;
const CHECKED_ROWS = 300;
const FLOAT_ONE = 0x3f800000;
/** A jump by so many words has dense coefficients, also for a twister. */
const FAR = 2 ** 23;
const INTEGERS = { low: 7, size: 0xfedcba98 };

/** The words of so many rows from `first` on, by the engines' plain steps. */
function expectedWords({ origins, stride, rows }: Layout, first: bigint, count: number): Uint32Array {
  const words = new Uint32Array(count * origins.length);
  origins.forEach(({ engine, state: start }, stream) => {
    const state = start.slice();
    if (first > 0n) engine.advance(state, engine.jump(first * stride));
    const [leap, step] = rows === 1 ? [engine.jump(stride), 1] : [undefined, Number(stride)];
    const passed = new Uint32Array(step);
    for (let row = 0; row < count; row++) {
      engine.fill(leap ? state.slice() : state, passed);
      if (leap) engine.advance(state, leap);
      words[row * origins.length + stream] = passed[0];
    }
  });
  return words;
}

/** Whether the values are those of the words. */
function agrees(type: Request['type'], values: Uint32Array, words: Uint32Array, unit: number): boolean {
  const floats = new Float32Array(values.buffer, values.byteOffset, values.length);
  return values.every((value, i) => {
    if (type === 'u32') return value === words[i];
    if (type === 'f32') return floats[i] === toFloat32(words[i], unit);
    if (type === 'normal') return Math.abs(floats[i] / normalQuantile((words[i] + 0.5) / 2 ** 32) - 1) < NORMAL_ERROR;
    const pair = (BigInt(words[2 * i]) << 32n) + BigInt(words[2 * i + 1]);
    return value === INTEGERS.low + Number((pair * BigInt(INTEGERS.size)) >> 64n);
  });
}

/** The words are checked far from the anchor and across the start of a section, which tries the jumps. */
function stretchFor({ kind, rows, stride }: Layout, type: Request['type']): { first: bigint; count: number } {
  const count = Math.min(CHECKED_ROWS, rows + 1);
  if (type !== 'u32') return { first: 0n, count: Math.max(2, count - 1) };
  const far = BigInt(rows * Math.ceil(FAR / rows / Number(stride)));
  return { first: kind === 'twister' ? far + BigInt(rows - Math.floor(count / 2)) : far, count };
}

async function check(device: GPUDevice, layout: Layout, type: Request['type']): Promise<void> {
  const { first, count: rows } = stretchFor(layout, type);
  const words = expectedWords(layout, first, rows);
  const count = type === 'integers' ? Math.floor(words.length / 2) : words.length;
  const parameters = type === 'integers' ? [INTEGERS.low, INTEGERS.size] : [0, FLOAT_ONE];
  const position = first * BigInt(layout.origins.length);
  const startsAt = (): readonly Origin[] => layout.origins;
  const [buffer, writer] = await checked(
    device,
    () => [bufferOf(device, count), new Writer(device, layout, startsAt, 0n)] as const,
  );
  try {
    const calls = (): void => void writer.submit({ position, type, parameters, buffer, at: 0, count });
    if (agrees(type, await readAfter(device, calls, buffer, count), words, layout.unit)) return;
  } finally {
    for (const each of [buffer, writer]) each.destroy();
  }
  const { kernel } = layout.origins[0].engine;
  throw new RunError(`this GPU's driver miscompiles the kernel of ${kernel}: its ${type} values differ from the CPU's`);
}

const checksOf = remembered<GPUDevice, Map<string, Promise<void>>>(() => new Map());

/** Compiles and runs every kernel that fills of these types use, unless the device has done so before. */
export async function selfCheck(device: GPUDevice, layout: Layout, types: readonly Request['type'][]): Promise<void> {
  // More streams than these use the same kernels.
  const origins = layout.origins.slice(0, layout.kind === 'twister' ? 2 : MANY_STREAMS);
  const { code, entryPoint } = fillKernel(layout, 'u32');
  const checks = checksOf(device);
  for (const type of types) {
    const key = [type, entryPoint, origins.length, code].join();
    if (!checks.has(key)) checks.set(key, check(device, { ...layout, origins }, type));
    // A failure for lack of memory may pass, so it is not remembered.
    await checks.get(key)?.catch((error: unknown) => {
      checks.delete(key);
      throw error;
    });
  }
}
