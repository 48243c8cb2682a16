// Which C of kernels/c seeds and steps each generator. All else about a generator comes from its definition.
import { applyJump, jumpCoefficients } from '../algebra/modular.js';
import { fromWords } from '../base/integers.js';
import { splitMix64 } from '../generators/engines/splitmix.js';
import type { Family, Generator, Seed } from '../generators/generator.js';
import { cWords } from './c-text.js';

/** How device.h runs a generator with a small state. The texts are C, which may use `state->words`. */
export interface DeviceRule {
  /** Its file in include/prand/device. */
  readonly header: string;
  readonly stateWords: number;
  /** A declaration that the other texts need. */
  readonly declaration?: string;
  /** Gives the next word. */
  readonly step: string;
  /** Applies `jump`. */
  readonly advance: string;
  /** The body of a function that seeds from `seed`, `count` and `index`, and returns a status. */
  readonly seed: string;
  /** Copy the state from and to `words`, which are laid out as in the kernels. */
  readonly pack: string;
  readonly unpack: string;
  /** Whether a step gains from vector instructions. */
  readonly vectors?: true;
}

export interface Rule {
  /** Absent for a twister, whose state is too large for a thread of a GPU. */
  readonly device?: DeviceRule;
  /** For a twister: its function in library/seeding.h. */
  readonly seed?: string;
  /** A function of library/seeding.h that tells which seeds are flawed, and their warning. */
  readonly flaw?: { readonly test: string; readonly warning: string | undefined };
  /** The least and the greatest word, where not all occur. */
  readonly range?: readonly [number, number];
}

/** For a state whose first `kernelWords` words are those of the kernel. */
function plainRule(
  header: string,
  name: string,
  kernelWords: number,
  seed: string,
  stateWords = kernelWords,
): DeviceRule {
  return {
    header,
    stateWords,
    step: `prand_${name}_step(state->words)`,
    advance: `prand_${name}_advance(state->words, jump)`,
    seed: `return ${seed};`,
    pack: `prand_copy_words(state->words, words, ${kernelWords})`,
    unpack: `prand_copy_words(words, state->words, ${kernelWords})`,
  };
}

const counterRule = (name: string): DeviceRule =>
  plainRule('counters', name, 7, 'prand_counter_expand(state->words, seed[0])', 11);

function toralRule(generator: Generator, { count, spacing }: NonNullable<Generator['orbits']>): DeviceRule {
  const { engine, state } = generator.origin([0n], 0n);
  const constants = engine.shader.constants ?? {};
  const [bits, deficit, p, k, q] = ['BITS', 'DEFICIT', 'P', 'K', 'Q'].map((name) => BigInt(constants[name]));
  // A state holds the master sequence's terms over a power of two, which one seed's first term gives away.
  const recurrence = { modulus: p, multipliers: [-q, k] };
  const [term] = applyJump(recurrence, jumpCoefficients(recurrence, spacing), splitMix64(0n));
  const held = fromWords(state.subarray(0, 2));
  const twos = Array.from({ length: 64 }, (_, i) => (held << BigInt(i)) % p).indexOf(term);
  if (twos < 0) throw new TypeError(`${generator.name} is not seeded as the toral generators of device.h are`);

  const digit = constants.FLOOR_DIGIT ? 'FLOOR' : constants.ZERO_IS_ONE ? 'TOP_OR_ZERO' : 'TOP';
  const fields = [count, bits, constants.DIGIT_BITS, `PRAND_DIGIT_${digit}`, deficit, k, q, twos];
  const rule = `prand_${generator.name}_rule()`;
  return {
    header: 'toral',
    stateWords: count * (bits > 32n ? 4 : 2),
    declaration: `PRAND_STEP prand_toral prand_${generator.name}_rule(void) {
  const prand_toral rule = {${fields.join(', ')}};
  return rule;
}`,
    step: `prand_toral_step(${rule}, state->words)`,
    advance: `prand_toral_jump(${rule}, state->words, jump)`,
    seed: `const uint32_t spacing[] = ${cWords(engine.jump(spacing))};
  return prand_toral_seed(${rule}, spacing, state->words, seed[0]);`,
    pack: `prand_toral_pack(${rule}, state->words, words)`,
    unpack: `prand_toral_unpack(${rule}, state->words, words)`,
    vectors: true,
  };
}

const RULES: Readonly<Partial<Record<string, (generator: Generator) => Rule>>> = {
  lfsr113: () => ({ device: plainRule('registers', 'lfsr113', 4, 'prand_lfsr113_expand(state->words, seed, count)') }),
  mrg32k3a: ({ seeding }) => ({
    device: plainRule('mrg32k3a', 'mrg32k3a', 6, 'prand_mrg32k3a_expand(state->words, seed, count)'),
    flaw: { test: 'prand_is_multiple_seed', warning: seeding.warning?.([1n]) },
    range: [1, 4294967087],
  }),
  mt19937: () => ({ seed: 'prand_seed_twister' }),
  philox4x32: () => ({ device: counterRule('philox4x32') }),
  threefry4x32: () => ({ device: counterRule('threefry4x32') }),
  xorwow: () => ({ device: plainRule('registers', 'xorwow', 6, 'prand_xorwow_expand(state->words, seed[0])') }),
  hybridtaus: () => ({
    device: plainRule('registers', 'hybridtaus', 4, 'prand_hybridtaus_expand(state->words, seed[0])'),
  }),
  'hybridtaus-slide': () => ({
    device: plainRule('registers', 'hybridtaus', 4, 'prand_hybridtaus_by_thread(state->words, seed[0] + index)'),
    flaw: {
      test: 'prand_is_dead_thread',
      warning: 'this stream of hybridtaus-slide is degenerate: some of its Tausworthe components stay zero',
    },
  }),
  dcmt: () => ({ seed: 'prand_seed_twister' }),
  'mtgp32-3217': () => ({ seed: 'prand_seed_mtgp32' }),
  mtgp32: () => ({ seed: 'prand_seed_mtgp32' }),
  'mtgp32-curand': () => ({ seed: 'prand_seed_mtgp32_curand' }),
};

export function ruleOf(generator: Generator): Rule {
  if (generator.orbits) return { device: toralRule(generator, generator.orbits) };
  const rule = RULES[generator.name];
  if (!rule) throw new TypeError(`${generator.name} has no rule for seeding in C`);
  return rule(generator);
}

/** A function of device/common.h that gives the start of a stream, and the stride that it takes. */
export interface StartRule {
  readonly name: string;
  readonly stride: bigint;
}

const UNEVEN_STARTS: Readonly<Partial<Record<string, StartRule>>> = {
  'gm61 standard': { name: 'prand_start_overflowing', stride: 20669825409n },
  'mrg32k3a standard': { name: 'prand_start_complemented', stride: 151708719085480373280770056880463290864n },
};

export function startRuleOf(generator: Generator, family: Family): StartRule {
  const stride = family.separate ? 0n : family.stride;
  if (stride !== undefined) return { name: 'prand_start_spaced', stride };
  const rule = UNEVEN_STARTS[`${generator.name} ${family.name}`];
  if (!rule) throw new TypeError(`the family ${family.name} of ${generator.name} has no rule for its starts in C`);
  return rule;
}

export function takesSeed({ seeding }: Generator, family: Family): boolean {
  return (seeding.family ?? family.name) === family.name;
}

/** The seed in force when none is given; empty for the generator's published start. */
export function fallbackSeed(generator: Generator, family: Family): Seed {
  return takesSeed(generator, family) ? (generator.seeding.fallback ?? []) : [];
}
