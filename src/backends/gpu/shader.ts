// Putting a generator's WGSL together.
import { InputError, RunError } from '../../base/errors.js';
import type { Origin } from '../../generators/generator.js';
import { toWords } from '../../base/integers.js';
import { WGSL } from './wgsl.js';

/** The largest window whose jump stays well within llvmpipe's limit on loops, and within 16 KiB of workgroup memory. */
const LARGEST_WINDOW = 1391;
const FEWEST_LANES = 8;

/** The invocations that share a twister's state: as many as all the states allow, and `most`. Otherwise 0. */
export function lanesFor(origins: readonly Origin[], most: number): number {
  const { window } = origins[0].engine.shader;
  if (!window) return 0;
  const shortLag = origins.reduce(
    (least, { engine }) => Math.min(least, engine.shader.window?.shortLag ?? 0),
    Infinity,
  );
  if (window.size > LARGEST_WINDOW || shortLag < FEWEST_LANES) {
    throw new RunError(
      `the GPU takes MTGP32 sets of exponent up to 44497 whose pos is at least ${FEWEST_LANES} below N`,
    );
  }
  const lanes = Math.min(shortLag, most);
  // Whole warps.
  return lanes < 32 ? lanes : lanes - (lanes % 32);
}

function declarations(constants: Readonly<Record<string, number | boolean | bigint>>): string {
  const literal = (value: number | boolean | bigint): string => {
    if (typeof value === 'bigint') return `vec2u(${toWords(value, 2).join('u, ')}u)`;
    return typeof value === 'number' ? `${value}u` : String(value);
  };
  return Object.entries(constants)
    .map(([name, value]) => `const PRAND_${name} = ${literal(value)};\n`)
    .join('');
}

/** The generator's functions. `unit` is the factor that turns a word into a double. */
export function generatorSource({ engine, state }: Origin, unit: number, lanes: number): string {
  const { files, constants, window } = engine.shader;
  if (window && !(Number.isInteger(lanes) && lanes >= 1 && lanes <= window.shortLag)) {
    throw new InputError(
      `lanes must be from 1 to ${window.shortLag}, which is how many words this twister makes at once`,
    );
  }
  // A jump reads 32 words past the window while two steps' words are being added.
  const ring = window && {
    WINDOW: window.size,
    LANES: lanes,
    RING: 2 ** Math.ceil(Math.log2(window.size + 32 + 2 * lanes)),
  };
  const sizes = { STATE_WORDS: state.length, JUMP_WORDS: engine.jump(0n).length, UNIT: BigInt(unit * 2 ** 95) };
  const parts = ['arithmetic', 'float', window ? 'twister' : 'private', ...files];
  return [declarations({ ...sizes, ...ring, ...constants }), ...parts.map((name) => WGSL[name])].join('\n');
}

export function isCounter({ engine }: Origin): boolean {
  return engine.shader.files.includes('counter');
}

/** The generator with the entry points that fill a buffer. */
export function bulkSource(origin: Origin, unit: number, lanes: number): string {
  const drivers = lanes > 0 ? ['bulk-twister'] : ['bulk-private', ...(isCounter(origin) ? ['bulk-counter'] : [])];
  return [generatorSource(origin, unit, lanes), WGSL.bulk, ...drivers.map((name) => WGSL[name])].join('\n');
}
