// Putting WGSL together from the files of kernels/wgsl, with the constants of one case.
import { InputError, RunError } from '../../base/errors.js';
import { toWords } from '../../base/integers.js';
import type { Origin } from '../../generators/generator.js';
import { WGSL } from './wgsl.js';

export type Constants = Readonly<Record<string, number | boolean | bigint>>;

/** What a shader is made from: constants by their names in WGSL, and names of files. */
export interface ShaderDefinition {
  readonly constants: Constants;
  readonly files: readonly string[];
}

/** The largest window whose jump stays well within llvmpipe's limit on loops, and within 16 KiB of workgroup memory. */
const LARGEST_WINDOW = 1391;
const FEWEST_LANES = 8;
/** The words of one orbit of a toral generator. */
export const ORBIT_WORDS = 4;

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
  // A GPU runs invocations 32 at a time, so a few more would waste most of a turn.
  return lanes < 32 ? lanes : lanes - (lanes % 32);
}

export function uses({ engine }: Origin, file: 'counter' | 'toral'): boolean {
  return engine.shader.files.includes(file);
}

function literal(value: Constants[string]): string {
  if (typeof value === 'bigint') return `vec2u(${toWords(value, 2).join('u, ')}u)`;
  return typeof value === 'number' ? `${value}u` : String(value);
}

const MARKED_LOOP = /^( *)for \(var (\w+) = 0u; \2 < (\w+); \2\+\+\) \{ \/\/ unrolled\n([^]*?)^\1\}\n/gm;

/**
 * Writes out each loop that is marked `// unrolled`. WGSL has no way to ask for that, and an array with an index that
 * varies goes from registers to scratch memory.
 */
function unrolled(code: string, constants: Constants): string {
  return code.replace(MARKED_LOOP, (_, indent: string, index: string, limit: string, body: string) => {
    const length = Number(constants[limit] ?? /^\d+/.exec(limit)?.[0]);
    if (!Number.isInteger(length)) throw new TypeError(`the loop up to ${limit} has no constant length`);
    const statements = body.trim().replace(/\s+/g, ' ');
    return Array.from({ length }, (_, i) => `${indent}{ const ${index} = ${i}u; ${statements} }\n`).join('');
  });
}

export function sourceOf({ constants, files }: ShaderDefinition): string {
  const declarations = Object.entries(constants).map(([name, value]) => `const ${name} = ${literal(value)};\n`);
  return [declarations.join(''), ...files.map((name) => unrolled(WGSL[name], constants))].join('\n');
}

/** The generator's functions. `unit` is the factor that turns a word into a double. */
export function generatorDefinition(origin: Origin, unit: number, lanes: number): ShaderDefinition {
  const { engine, state } = origin;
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
    MIRROR: 0,
  };
  const all: Constants = {
    ...{ STATE_WORDS: state.length, JUMP_WORDS: engine.jump(0n).length, UNIT: BigInt(unit * 2 ** 95) },
    ...(uses(origin, 'toral') && { ORBITS: state.length / ORBIT_WORDS }),
    ...ring,
    ...constants,
  };
  return {
    constants: Object.fromEntries(Object.entries(all).map(([name, value]) => [`PRAND_${name}`, value])),
    files: ['arithmetic', 'float', 'distributions', window ? 'twister' : 'private', ...files],
  };
}
