// The jumps that the exported library is given, since it computes none itself.
import { InputError } from '../base/errors.js';
import { concatenate } from '../base/integers.js';
import type { Engine, Generator } from '../generators/generator.js';
import { bitLength } from './c-text.js';
import { startRuleOf } from './rules.js';

/** library/wide.h holds 64 bits more than this. */
export const MOST_SKIP_BITS = 576;
export const LEAST_SKIP_BITS = 64;
const USUAL_SKIP_BITS = 256;
/** A parameter file may have thousands of rows, each with jumps of its own. */
const SKIP_BITS_OF_A_FILE = 128;

const DIGIT_BITS = [1, 2, 4, 8];
const MEBIBYTE = 2 ** 20;
/** Past this, a generator's digits get wider: its table shrinks, and its skips slow down. */
const USUAL_BYTES = MEBIBYTE;
const MOST_BYTES = 32 * MEBIBYTE;

/** The shape of a table of powers: the jumps by 1, 2^digitBits, 2^(2·digitBits), … for distances below 2^bits. */
export interface Powers {
  readonly bits: number;
  readonly digitBits: number;
}

/** Enough for any 64-bit index of a family and for its safe length, unless that is a twister's whole period. */
function bitsOfFamilies(generator: Generator): number {
  const sizes = generator.families
    .filter(({ separate }) => separate !== 'parameters')
    .flatMap((family) => [bitLength(startRuleOf(generator, family).stride) + 65, bitLength(family.length)]);
  return Math.max(0, ...sizes);
}

/** `jumpWords` is the size of one jump of each of the generator's engines together. */
export function planPowers(generator: Generator, jumpWords: number, least: number, asked?: number): Powers {
  const wanted = asked ?? (generator.withTable ? SKIP_BITS_OF_A_FILE : USUAL_SKIP_BITS);
  const bits = Math.max(wanted, least, bitsOfFamilies(generator));
  const bytes = (digitBits: number): number => 4 * jumpWords * Math.ceil(bits / digitBits);
  const digitBits = DIGIT_BITS.find((each) => bytes(each) <= USUAL_BYTES) ?? Math.max(...DIGIT_BITS);
  if (bytes(digitBits) > MOST_BYTES) {
    throw new InputError(
      `the jumps of ${generator.name}'s sets would take ${Math.ceil(bytes(digitBits) / MEBIBYTE)} MiB, and the limit ` +
        `is ${MOST_BYTES / MEBIBYTE}; export a file with fewer rows${bits > LEAST_SKIP_BITS ? ', or lower --skip-bits' : ''}`,
    );
  }
  return { bits, digitBits };
}

export function powersOf(engine: Engine, { bits, digitBits }: Powers): Uint32Array {
  const powers = [engine.jump(1n)];
  for (let bit = digitBits; bit < bits; bit += digitBits) {
    let jump = powers[powers.length - 1];
    if (engine.doubled) for (let i = 0; i < digitBits; i++) jump = engine.doubled(jump);
    else jump = engine.jump(1n << BigInt(bit));
    powers.push(jump);
  }
  return concatenate(powers);
}

/** PRAND_LONG_BLOCK of library/catalog.h. */
const LONGEST_BLOCK = 1 << 16;
const SHORTEST_SECTION = 16;
const MOST_SECTIONS = 64;

/**
 * The jumps that start the sections of a block, for each length of a section. How many sections a kernel has depends on
 * the processor that runs it, so each table is long enough for any, and the kernel reads as much as it needs.
 */
export function sectionsOf(engine: Engine): { length: number; jumps: Uint32Array[] }[] {
  const tables = [];
  for (let length = SHORTEST_SECTION; 2 * length <= LONGEST_BLOCK; length *= 2) {
    const count = Math.min(MOST_SECTIONS, LONGEST_BLOCK / length) + 1;
    tables.push({ length, jumps: Array.from({ length: count }, (_, i) => engine.jump(BigInt(i * length))) });
  }
  return tables;
}
