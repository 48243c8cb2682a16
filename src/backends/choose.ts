// The one dispatcher: which back end and instruction set a stream gets.
import { RunError } from '../base/errors.js';
import { type IntegerLike, parseBounded } from '../base/integers.js';
import { parseChoice } from '../base/names.js';
import type { AsyncBackend, Backend } from '../streams/backend.js';
import { loadAddon } from '../installation/addon.js';
import { reportFallback } from '../installation/native.js';
import { nativeConverter } from './converter.js';
import { gpuBackend } from './gpu/backend.js';
import { jsBackend } from './js.js';
import { simdBackend } from './simd.js';

export const BACKENDS = ['auto', 'simd', 'js', 'gpu'] as const;
const INSTRUCTION_SETS = ['sse2', 'avx2', 'avx512', 'neon'] as const;
const MAX_THREADS = 256;

/** `simd` is the native kernels, `js` plain JavaScript and `gpu` WebGPU. `auto` is `simd` if it is built, or else `js`. */
export type BackendName = 'auto' | 'simd' | 'js' | 'gpu';
/** The vectors of the simd back end: the first three on x86-64, and `neon` on 64-bit ARM. */
export type InstructionSet = 'sse2' | 'avx2' | 'avx512' | 'neon';

/** How words are computed. None of this changes them. */
export interface BackendChoice {
  /** One asked for by name is used or refused, never swapped. The default, `auto`, is simd, or js without the addon. */
  readonly backend?: BackendName;
  /** Forces an instruction set of the simd back end, as the environment variable `PRAND_ISA` does. */
  readonly isa?: InstructionSet;
  /** The cores over which the simd back end splits a large fill, from 1 to 256; 1 if not given. */
  readonly threads?: IntegerLike;
}

export const BACKEND_KEYS: readonly string[] = ['backend', 'isa', 'threads'];

/** The instruction sets that can run here, fastest first. None if the native addon is missing. */
export function instructionSets(): InstructionSet[] {
  const addon = loadAddon();
  return typeof addon === 'string' ? [] : (addon.instructionSets() as InstructionSet[]);
}

/** A GPU's words are converted on the host. */
function withNativeConversion(backend: AsyncBackend): AsyncBackend {
  const addon = loadAddon();
  const best = instructionSets().at(0);
  if (typeof addon === 'string' || !best) return backend;
  // Inheriting keeps the label, which changes once the device is open.
  return Object.create(backend, { convert: { value: nativeConverter(addon, best).convert } }) as AsyncBackend;
}

export function chooseBackend({ backend = 'auto', isa, threads = 1 }: BackendChoice): Backend | AsyncBackend {
  const name = parseChoice(backend, BACKENDS, 'back end');
  const cores = parseBounded(threads, 'threads', 1, MAX_THREADS);
  if (isa !== undefined) parseChoice(isa, INSTRUCTION_SETS, 'isa');
  if (name === 'js') return jsBackend;
  if (name === 'gpu') return withNativeConversion(gpuBackend);

  const asked = isa ?? (process.env.PRAND_ISA === '' ? undefined : process.env.PRAND_ISA);
  const forced = asked === undefined ? undefined : parseChoice(asked, INSTRUCTION_SETS, isa ? 'isa' : 'PRAND_ISA');
  const addon = loadAddon();
  const available = instructionSets();
  if (typeof addon === 'string' || available.length === 0) {
    if (name === 'auto' && !forced) {
      if (typeof addon === 'string') reportFallback(addon);
      return jsBackend;
    }
    throw new RunError(typeof addon === 'string' ? addon : 'there are no SIMD kernels for this processor; use js');
  }
  if (forced && !available.includes(forced)) {
    throw new RunError(`this processor does not run ${forced}; it has ${available.join(', ')}`);
  }
  return simdBackend(addon, forced ?? available[0], cores);
}
