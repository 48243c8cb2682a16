// The shaders of a bulk fill, each made for its case, and the job that tells a dispatch what to do.
import type { Layout } from './layout.js';
import { type Constants, generatorDefinition, ORBIT_WORDS, sourceOf, uses } from './shader.js';

/** The types of value that take one word each. */
export const WORD_TYPES = ['u32', 'f32', 'normal'] as const;
export type WordType = (typeof WORD_TYPES)[number];

export interface Kernel {
  readonly code: string;
  readonly entryPoint: string;
  /** The invocations of a workgroup. */
  readonly threads: number;
  /** The states, blocks or values that a workgroup takes. */
  readonly share: number;
  /** The workgroups that each take a part of the same share. */
  readonly parts: number;
}

/** The struct Job of kernels/wgsl/bulk.wgsl, after its vectors. */
const SCALARS = [
  ...['source', 'destination', 'sources', 'destinations', 'streams'],
  ...['rows', 'before', 'count', 'start', 'saved'],
] as const;
const JOB_WORDS = 20;

export type Job = Partial<Record<(typeof SCALARS)[number], number>> & {
  /** The counter's four words and the key's two. */
  readonly block?: Uint32Array;
  readonly parameters?: readonly number[];
};

export function wordsOfJob(job: Job): Uint32Array {
  const words = new Uint32Array(JOB_WORDS);
  words.set(job.block ?? []);
  words.set(job.parameters ?? [], 6);
  SCALARS.forEach((field, i) => (words[8 + i] = job[field] ?? 0));
  return words;
}

/** Every WebGPU device allows so many invocations in a workgroup. */
const THREADS = 128;
/** Their tile then takes 8 KiB of workgroup memory. */
const TILE_THREADS = 64;
/** From so many streams on, a row fills a 128-byte line of memory. */
export const MANY_STREAMS = 32;
/** The blocks that an invocation of a counter-based generator makes. */
const BLOCKS = 8;
/** The words of a twister's window that one invocation sums in a jump. */
const MOST_SUMS = 8;
export const TRANSPOSED_TILE = 1024;

function withGenerator({ origins, unit, lanes }: Layout, constants: Constants, files: readonly string[]): string {
  const generator = generatorDefinition(origins[0], unit, lanes);
  return sourceOf({
    constants: { ...generator.constants, ...constants },
    files: [...generator.files, 'bulk', ...files],
  });
}

function linear(code: string, threads: number, share = threads): Kernel {
  return { code, entryPoint: 'main', threads, share, parts: 1 };
}

/** The pieces of a state that a jump moves one by one. The orbits of a toral generator are independent. */
export function piecesOf({ origins: [origin] }: Layout): number {
  return uses(origin, 'toral') ? origin.state.length / ORBIT_WORDS : 1;
}

export function jumpKernel(layout: Layout): Kernel {
  const { window } = layout.origins[0].engine.shader;
  if (!window) {
    const piece = piecesOf(layout) > 1 && { PRAND_STATE_WORDS: ORBIT_WORDS, PRAND_ORBITS: 1 };
    return linear(withGenerator(layout, { THREADS, ...piece }, ['jump-private']), THREADS);
  }
  // With fewer lanes, each has more sums to share the cost of finding a term.
  const lanes = Math.min(layout.lanes, THREADS);
  const parts = Math.ceil(window.size / (MOST_SUMS * lanes));
  const sums = Math.ceil(window.size / (parts * lanes));
  const code = withGenerator({ ...layout, lanes }, { SUMS: sums, PRAND_MIRROR: sums * lanes }, [
    'bulk-twister',
    'jump-twister',
  ]);
  return { ...linear(code, lanes, 1), parts };
}

export function fillKernel(layout: Layout, type: WordType): Kernel {
  const { kind, origins, lanes, rows, stride } = layout;
  const codeOf = (constants: Constants, ...files: string[]): string =>
    withGenerator(layout, { FLOATS: type === 'f32', NORMALS: type === 'normal', ...constants }, [
      'bulk-value',
      ...files,
    ]);
  if (kind === 'counter') return linear(codeOf({ THREADS, BLOCKS }, 'fill-counter'), THREADS, THREADS * BLOCKS);
  const section = { ROWS: rows, EVERY: rows > 1 ? Number(stride) : 1 };
  if (kind === 'twister') return linear(codeOf(section, 'bulk-twister', 'fill-twister'), lanes, 1);
  const wide = origins.length >= MANY_STREAMS;
  const streams = wide ? 1 : origins.length;
  const threads = TILE_THREADS - (TILE_THREADS % streams);
  const code = codeOf({ ...section, THREADS: threads, STREAMS: streams }, 'fill-private');
  return { ...linear(code, threads), entryPoint: wide ? 'wide' : 'narrow' };
}

export function transposeKernel(): Kernel {
  const code = sourceOf({ constants: { THREADS, TILE: TRANSPOSED_TILE }, files: ['bulk', 'transpose'] });
  return linear(code, THREADS, TRANSPOSED_TILE);
}

export function integersKernel(): Kernel {
  const code = sourceOf({ constants: { THREADS }, files: ['arithmetic', 'distributions', 'bulk', 'integers'] });
  return linear(code, THREADS);
}
