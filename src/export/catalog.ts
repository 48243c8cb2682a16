// generated/catalog.c and include/prand/exported.h: the generators' families, seeds and jumps, in the shapes of
// library/catalog.h.
import { basename, resolve } from 'node:path';
import { InputError } from '../base/errors.js';
import { concatenate } from '../base/integers.js';
import { shellWord } from '../executors/shell.js';
import type { Engine, Family, Generator } from '../generators/generator.js';
import { crowdingWarning } from '../streams/limits.js';
import { DEFAULT_UNIT } from '../streams/values.js';
import { cDigits, cFields, cString, cUint64, cWords, GENERATED, identifier } from './c-text.js';
import { classicSkipBits } from './classic.js';
import { planPowers, type Powers, powersOf, sectionsOf } from './jumps.js';
import { fallbackSeed, ruleOf, startRuleOf, takesSeed } from './rules.js';

/** PRAND_ADDRESS_SIZE of prand.h, less PRAND_TEXT_SIZE and the flag. */
const LONGEST_PATH = 4000;

/** A generator, and the shape of its tables. */
export interface Entry {
  readonly generator: Generator;
  /** One, or one for each stream. */
  readonly engineCount: number;
  readonly powers: Powers;
  /** The whole path of the user's parameter file, so that an address holds in any folder. */
  readonly params?: string;
}

/** Checks that the generator's tables are within the limits, which takes no time beside making them. */
export function planEntry(generator: Generator, skipBits: number | undefined): Entry {
  const { table } = generator;
  const engineCount = table?.rows ?? 1;
  // A file's sets may differ in their exponent, and making a set's engine means checking it.
  const jumpWords = table
    ? Array.from({ length: engineCount }, (_, row) => table.unchecked(row).mexp).reduce(
        (sum, p) => sum + Math.ceil(p / 32),
        0,
      )
    : generator.origin(undefined, 0n).engine.jump(0n).length;
  const params = generator.withTable && table && resolve(table.name);
  if (params !== undefined && Buffer.byteLength(shellWord(params)) > LONGEST_PATH) {
    throw new InputError(`the path of the parameter file has over ${LONGEST_PATH} bytes; move the file`);
  }
  return {
    generator,
    engineCount,
    powers: planPowers(generator, jumpWords, classicSkipBits(generator), skipBits),
    params,
  };
}

const cWide = (value: bigint): string => `{${cDigits(value)}}`;

function familyText(generator: Generator, family: Family, lastPosition: bigint): string {
  const start = startRuleOf(generator, family);
  const fallback = fallbackSeed(generator, family);
  return cFields({
    name: cString(family.name),
    last_stream: cUint64(family.streams - 1n),
    length: cWide(family.length < lastPosition ? family.length : lastPosition),
    past_length: family.length < lastPosition ? 'PRAND_ERROR_LENGTH' : 'PRAND_ERROR_LAST_POSITION',
    start: start.name,
    stride: cWide(start.stride),
    takes_seed: takesSeed(generator, family),
    fallback: `{${fallback.length}, {${fallback.map(cUint64).join(', ') || 0}}, false}`,
    unit: family.unit ?? DEFAULT_UNIT,
    substreams: cUint64(family.substreams?.count ?? 0n),
    substream_length: cWide(family.substreams?.length ?? 0n),
    crowded: cString(crowdingWarning(family)),
    crowded_from: cUint64(family.crowded?.from ?? 0n),
  });
}

/** Collects the text of catalog.c, one engine at a time. */
export class Catalog {
  readonly #declarations: string[] = [];
  readonly #generators: string[] = [];
  readonly #listed: string[] = [];
  readonly #names: string[] = [];
  /** Generators that differ only in their seeding share their engines' tables. */
  readonly #engines = new Map<Engine, string>();

  #declare(type: string, name: string, initializer: string): string {
    this.#declarations.push(`static const ${type} ${name}[] = ${initializer};`);
    return name;
  }

  #sections(engine: Engine, prefix: string): string {
    const entries = sectionsOf(engine).map(({ length, jumps }) => {
      const table = this.#declare('uint32_t', `${prefix}_sections_${length}`, cWords(concatenate(jumps)));
      return `{${length}, ${jumps.length}, ${table}}`;
    });
    return this.#declare(
      'prand_sections',
      `${prefix}_sections`,
      `{\n    ${[...entries, '{0, 0, NULL}'].join(',\n    ')}}`,
    );
  }

  #engine(engine: Engine, state: Uint32Array, prefix: string, powers: Powers): string {
    const constants = state.subarray(engine.shader.window?.size ?? state.length);
    return cFields({
      kernel: cString(engine.kernel),
      state_words: state.length,
      jump_words: engine.jump(0n).length,
      constants: constants.length > 0 ? this.#declare('uint32_t', `${prefix}_constants`, cWords(constants)) : 'NULL',
      constant_words: constants.length,
      powers: this.#declare('uint32_t', `${prefix}_powers`, cWords(powersOf(engine, powers))),
      digit_bits: powers.digitBits,
      sections: engine.shader.window ? 'NULL' : this.#sections(engine, prefix),
    });
  }

  /** Adds a generator, and calls `afterEngine` after the work on each of its engines. */
  async add({ generator, engineCount, powers, params }: Entry, afterEngine: () => Promise<void>): Promise<void> {
    const { name, aliases, families, seeding, defaultFamily } = generator;
    const id = identifier(name);
    const engines = [];
    let stateWords = 0;
    for (let row = 0; row < engineCount; row++) {
      const { engine, state } = generator.origin(undefined, BigInt(row));
      const text = this.#engines.get(engine) ?? this.#engine(engine, state, `${id}_row_${row}`, powers);
      this.#engines.set(engine, text);
      engines.push(text);
      stateWords = Math.max(stateWords, state.length);
      await afterEngine();
    }

    const rule = ruleOf(generator);
    const lastPosition = 2n ** BigInt(powers.bits) - 1n;
    const list = (items: readonly string[]): string => `{\n    ${items.join(',\n    ')}}`;
    const familyIndex = (wanted: string): number => families.findIndex((family) => family.name === wanted);
    if (rule.device) this.#declarations.push(`PRAND_SEED_AS_DEVICE(${id})`);
    const fields = {
      names: this.#declare('char *const', `${id}_names`, `{${[name, ...aliases, undefined].map(cString).join(', ')}}`),
      families: this.#declare(
        'prand_family',
        `${id}_families`,
        list(families.map((family) => familyText(generator, family, lastPosition))),
      ),
      family_count: families.length,
      default_family: familyIndex(defaultFamily),
      seeded_family: familyIndex(seeding.family ?? defaultFamily),
      largest_seed: cUint64(seeding.limit - 1n),
      seed_words: seeding.words ?? 1,
      takes_key: seeding.longestKey !== undefined,
      seed: rule.seed ?? `prand_seed_${id}`,
      is_flawed: rule.flaw?.test ?? 'NULL',
      flaw: cString(rule.flaw?.warning),
      engines: this.#declare('prand_engine', `${id}_engines`, list(engines)),
      engine_per_stream: generator.table !== undefined,
      last_position: cWide(lastPosition),
      params_word: cString(params && shellWord(params)),
      params_name: cString(params && basename(params)),
    };
    const [least, most] = rule.range ?? [0, 2 ** 32 - 1];
    this.#generators.push(cFields(fields));
    this.#listed.push(` \\\n  X(${id}, "${name}", ${stateWords}, ${least}u, ${most}u)`);
    this.#names.push(name);
  }

  source(): string {
    return `// The generators' families, seeds and jumps. ${GENERATED}
#include "../library/seeding.h"

${this.#declarations.join('\n\n')}

const prand_generator prand_generators[] = {
    ${[...this.#generators, '{.names = NULL}'].join(',\n    ')}};
`;
  }

  header(version: string): string {
    return `/* What this copy of the library holds. ${GENERATED} */
#ifndef PRAND_EXPORTED_H
#define PRAND_EXPORTED_H

#define PRAND_VERSION ${cString(version)}
#define PRAND_GENERATOR_NAMES ${cString(this.#names.join(', '))}

/* X(identifier, name, words of the state, least word, greatest word) for each generator. */
#define PRAND_GENERATORS(X)${this.#listed.join('')}

#endif
`;
  }
}
