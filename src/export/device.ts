// include/prand/device/generators.h: each generator's constants and jumps, joined to the steps of kernels/c.
import type { Family, Generator } from '../generators/generator.js';
import { generators as registry } from '../generators/registry.js';
import { cDigits, cUint64, cWords, GENERATED, identifier } from './c-text.js';
import { powersOf } from './jumps.js';
import { type DeviceRule, fallbackSeed, ruleOf, startRuleOf, takesSeed } from './rules.js';

/** 32 times PRAND_DISTANCE_WORDS of device/common.h. */
const DISTANCE_BITS = 192;
/** No two families in the registry share a number, so that one of another generator is refused. */
const FAMILY_NUMBERS = registry.flatMap(({ name, families }) => families.map((family) => `${name} ${family.name}`));

function familyConstant(generator: Generator, name: string): string {
  return `PRAND_${identifier(generator.name)}_${identifier(name)}`.toUpperCase();
}

function familyDeclarations(generator: Generator): string {
  const { name, families } = generator;
  const numbers = families.map(
    (family) => `${familyConstant(generator, family.name)} = ${FAMILY_NUMBERS.indexOf(`${name} ${family.name}`) + 1}`,
  );
  const units = families.map((family) =>
    family.unit === undefined ? '' : `\n#define ${familyConstant(generator, family.name)}_UNIT ${family.unit}`,
  );
  return `enum { ${numbers.join(', ')} };${units.join('')}`;
}

function familyCase(generator: Generator, family: Family): string {
  const { name, stride } = startRuleOf(generator, family);
  const fallback = fallbackSeed(generator, family);
  const lines = [
    `const uint32_t stride[PRAND_DISTANCE_WORDS] = ${cDigits(stride)};`,
    !takesSeed(generator, family) && 'if (count > 0) return PRAND_ERROR_SEEDLESS;',
    family.streams < 2n ** 64n && `if (index > ${cUint64(family.streams - 1n)}) return PRAND_ERROR_STREAM;`,
    fallback.length > 0 && `if (count == 0) seed = fallback, count = ${fallback.length};`,
    `${name}(start, stride, index, PRAND_DISTANCE_WORDS);`,
  ];
  return `if (family == ${familyConstant(generator, family.name)}) {\n    ${lines.filter(Boolean).join('\n    ')}\n  }`;
}

function initFunctions(generator: Generator): string {
  const { seeding, families, defaultFamily } = generator;
  const g = `prand_${identifier(generator.name)}`;
  const [usual, seeded] = [defaultFamily, seeding.family ?? defaultFamily].map((name) =>
    familyConstant(generator, name),
  );
  const fallback = seeding.fallback && `\n  const uint64_t fallback[] = {${seeding.fallback.map(cUint64).join(', ')}};`;
  return `PRAND_DEVICE int ${g}_init_words(${g}_state *state, int family, const uint64_t *seed, int count,
                                 uint64_t index) {${fallback ?? ''}
  uint32_t start[PRAND_DISTANCE_WORDS];
  if (!state || count < 0 || (count > 0 && !seed)) return PRAND_ERROR_ARGUMENT;
  if (count > 0 && !prand_seed_fits(seed, count, ${cUint64(seeding.limit - 1n)}, ${seeding.words ?? 1})) return PRAND_ERROR_SEED;
  if (family == PRAND_DEFAULT_FAMILY) family = ${usual === seeded ? usual : `count > 0 ? ${seeded} : ${usual}`};
  ${families.map((family) => familyCase(generator, family)).join(' else ')} else {
    return PRAND_ERROR_FAMILY;
  }
  const int status = ${g}_origin(state, seed, count, index);
  if (status == PRAND_OK) ${g}_move(state, start);
  return status;
}

PRAND_DEVICE int ${g}_init(${g}_state *state, int family, const uint64_t *seed, uint64_t index) {
  return ${g}_init_words(state, family, seed, seed ? 1 : 0, index);
}`;
}

function originFunctions(generator: Generator, rule: DeviceRule): string {
  const g = `prand_${identifier(generator.name)}`;
  const hasPublished = generator.families.some((family) => fallbackSeed(generator, family).length === 0);
  const published = `PRAND_DEVICE int ${g}_published(${g}_state *state) {
  static const uint32_t words[] = ${cWords(generator.origin(undefined, 0n).state)};
  ${rule.pack};
  return PRAND_OK;
}

`;
  return `${hasPublished ? published : ''}PRAND_DEVICE int ${g}_origin(${g}_state *state, const uint64_t *seed, int count, uint64_t index) {
  (void)count, (void)index;${hasPublished ? `\n  if (count == 0) return ${g}_published(state);` : ''}
  ${rule.seed}
}`;
}

function generatorText(generator: Generator, rule: DeviceRule): string {
  const g = `prand_${identifier(generator.name)}`;
  const { engine } = generator.origin(undefined, 0n);
  const powers = powersOf(engine, { bits: DISTANCE_BITS, digitBits: 1 });
  return [
    `// ${generator.name}: ${generator.summary}.`,
    `typedef struct ${g}_state {\n  uint32_t words[${rule.stateWords}];\n} ${g}_state;`,
    familyDeclarations(generator),
    rule.declaration,
    `PRAND_STEP uint32_t ${g}_next(${g}_state *state) { return ${rule.step}; }`,
    `PRAND_DEVICE void ${g}_jump(${g}_state *state, const uint32_t *jump) {\n  ${rule.advance};\n}`,
    `PRAND_DEVICE void ${g}_unpack(const ${g}_state *state, uint32_t *words) {\n  ${rule.unpack};\n}`,
    `PRAND_DEVICE const uint32_t *${g}_jumps(void) {\n  static const uint32_t jumps[] = ${cWords(powers)};\n  return jumps;\n}`,
    `PRAND_DEVICE_SKIPS(${identifier(generator.name)}, ${powers.length / DISTANCE_BITS})`,
    originFunctions(generator, rule),
    initFunctions(generator),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function deviceHeader(generators: readonly Generator[]): string {
  const small = generators.flatMap((generator) => {
    const { device } = ruleOf(generator);
    return device ? [{ generator, device }] : [];
  });
  const headers = new Set(['common', ...small.map(({ device }) => device.header)]);
  const list = small.map(({ generator: { name } }) => ` \\\n  X(${identifier(name)}, "${name}")`);
  return `// The generators of device.h. ${GENERATED}
#ifndef PRAND_DEVICE_GENERATORS_H
#define PRAND_DEVICE_GENERATORS_H

${Array.from(headers, (header) => `#include "${header}.h"`).join('\n')}

// X(identifier, name) for each.
#define PRAND_DEVICE_GENERATORS(X)${list.join('')}

${small.map(({ generator, device }) => generatorText(generator, device)).join('\n\n')}

#endif
`;
}
