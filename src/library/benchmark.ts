// The speed of the library's `fill` on this machine.
import { type BackendChoice, BACKEND_KEYS, instructionSets } from '../backends/choose.js';
import { InputError, quote } from '../base/errors.js';
import { checkKeys } from '../base/names.js';
import { findGenerator, generators } from '../generators/registry.js';
import { toNormal } from '../streams/continuous.js';
import type { Stream } from '../streams/stream.js';
import { conversionTo, DEFAULT_UNIT } from '../streams/values.js';
import { openStream } from './open.js';

/** What to time. Without `backend`, that is each instruction set of `simd`, and `js`. */
export interface BenchOptions extends BackendChoice {
  /** The generators' names; all that need no parameter file if not given. */
  readonly generators?: readonly string[];
}

/** One generator's rates on one back end, each the best of a few rounds. */
export interface BenchResult {
  /** The generator's name. */
  readonly generator: string;
  /** `js`, `simd` with the instruction set, or `gpu` with the adapter. */
  readonly backend: string;
  /** The cores that each fill could use. */
  readonly threads: number;
  /** Of 32-bit words, in units of 1e9 bytes. */
  readonly gigabytesPerSecond: number;
  /** Of `f64` values. */
  readonly doublesPerSecond: number;
  /** Of values from `normal()`. */
  readonly normalsPerSecond: number;
  /** Only for `gpu`: of 32-bit words that stay in a buffer on the device, in units of 1e9 bytes. */
  readonly gigabytesPerSecondOnDevice?: number;
}

const STANDARD_NORMAL = toNormal(0, 1);
const CONVERSIONS = { words: undefined, doubles: conversionTo('f64', DEFAULT_UNIT), normals: STANDARD_NORMAL };
export type Drawn = keyof typeof CONVERSIONS;

/** One thread refills a 64 KiB buffer, as the peers are timed; several need a share each. */
const BYTES = 1 << 16;
const THREAD_BYTES = 1 << 23;

/** In GB/s: the best of so many rounds, because other work on the machine can only slow one down. */
export async function measure(stream: Stream, drawn: Drawn, rounds = 5, milliseconds = 15): Promise<number> {
  const { threads } = stream.backend;
  const waits = stream.backendName === 'gpu';
  const buffer = new ArrayBuffer(threads === 1 && !waits ? BYTES : Math.min(threads, 8) * THREAD_BYTES);
  const conversion = CONVERSIONS[drawn];
  const values = conversion ? new Float64Array(buffer) : new Uint32Array(buffer);
  await stream.drawAsync(conversion, values);
  let best = 0;
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    let fills = 0;
    // Reading the clock takes a twentieth as long as the fastest fill, so it is done ever less often.
    while (performance.now() - start < milliseconds) {
      for (const until = fills + 1 + (fills >> 3); fills < until; fills++) {
        if (waits) await stream.drawAsync(conversion, values);
        else if (drawn === 'normals') stream.draw(STANDARD_NORMAL, values);
        else stream.fill(values);
      }
    }
    best = Math.max(best, (fills * buffer.byteLength) / (performance.now() - start) / 1e6);
  }
  return best;
}

function choicesFor({ backend, isa, threads }: BenchOptions): BackendChoice[] {
  if (backend !== undefined && backend !== 'simd') return [{ backend, isa, threads }];
  const forced = isa !== undefined || Boolean(process.env.PRAND_ISA);
  const sets = forced || (backend === 'simd' && instructionSets().length === 0) ? [isa] : instructionSets();
  const native = sets.map((each): BackendChoice => ({ backend: 'simd', isa: each, threads }));
  return backend === 'simd' ? native : [...native, { backend: 'js', threads }];
}

/**
 * Times each generator on each back end and instruction set that is here, or on those asked for. A result takes about
 * a quarter of a second.
 *
 * @example
 * for await (const { backend, normalsPerSecond } of benchmark({ generators: ['gm55'] })) show(backend, normalsPerSecond);
 */
export async function* benchmark(options: BenchOptions = {}): AsyncGenerator<BenchResult> {
  checkKeys(options, ['generators', ...BACKEND_KEYS], 'the options');
  const names: unknown = options.generators ?? [];
  if (!Array.isArray(names)) throw new InputError(`generators must be a list of names, not ${quote(names)}`);
  const chosen =
    names.length > 0 ? (names as string[]).map(findGenerator) : generators.filter((each) => !each.withTable);
  for (const { name } of chosen) {
    for (const choice of choicesFor(options)) {
      const stream = openStream(name, { ...choice, allowOverlap: true });
      const rates = {
        gigabytesPerSecond: await measure(stream, 'words'),
        doublesPerSecond: ((await measure(stream, 'doubles')) * 1e9) / 8,
        normalsPerSecond: ((await measure(stream, 'normals')) * 1e9) / 8,
        ...(stream.backendName === 'gpu' && {
          gigabytesPerSecondOnDevice: await (await import('../backends/gpu/timing.js')).rateOnDevice(stream),
        }),
      };
      // A GPU's label has its adapter only once it has been read.
      yield { generator: name, backend: stream.backend.label, threads: stream.backend.threads, ...rates };
    }
  }
}
