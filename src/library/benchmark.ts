// The speed of the library's `fill` on this machine.
import { findGenerator, generators } from '../generators/registry.js';
import { type IntegerLike } from '../base/integers.js';
import type { Stream } from '../streams/stream.js';
import { type BackendChoice, instructionSets } from '../backends/choose.js';
import { openStream } from './open.js';

export interface BenchOptions extends BackendChoice {
  /** All of them if not given. */
  readonly generators?: readonly string[];
  readonly threads?: IntegerLike;
}

export interface BenchResult {
  readonly generator: string;
  /** `js`, `simd` with the instruction set, or `gpu` with the adapter. */
  readonly backend: string;
  readonly threads: number;
  readonly gigabytesPerSecond: number;
}

/** One thread refills a 64 KiB buffer, as the peers are timed; several need a share each. */
const WORDS = 1 << 14;
const THREAD_WORDS = 1 << 21;
const ROUNDS = 8;
const ROUND_MILLISECONDS = 25;

/** The best of a few rounds, because other work on the machine can only slow one down. */
async function measure(stream: Stream): Promise<number> {
  const { threads } = stream.backend;
  const waits = stream.backendName === 'gpu';
  const words = new Uint32Array(threads === 1 && !waits ? WORDS : Math.min(threads, 8) * THREAD_WORDS);
  await stream.fillAsync(words);
  let best = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    let fills = 0;
    // Reading the clock takes a twentieth as long as the fastest fill, so it is done ever less often.
    while (performance.now() - start < ROUND_MILLISECONDS) {
      for (const until = fills + 1 + (fills >> 3); fills < until; fills++) {
        if (waits) await stream.fillAsync(words);
        else stream.fill(words);
      }
    }
    best = Math.max(best, (fills * words.byteLength) / (performance.now() - start) / 1e6);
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

/** Times each generator on each back end and instruction set that is here, or on those asked for. */
export async function* benchmark(options: BenchOptions = {}): AsyncGenerator<BenchResult> {
  const chosen = options.generators?.length
    ? options.generators.map(findGenerator)
    : generators.filter((each) => !each.withTable);
  for (const { name } of chosen) {
    for (const choice of choicesFor(options)) {
      const stream = openStream(name, { ...choice, allowOverlap: true });
      const gigabytesPerSecond = await measure(stream);
      yield { generator: name, backend: stream.backend.label, threads: stream.backend.threads, gigabytesPerSecond };
    }
  }
}
