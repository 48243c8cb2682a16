import { checkKind } from '../base/arguments.js';
import { InputError, quote } from '../base/errors.js';
import { suggestion } from '../base/names.js';
import { dcmt } from './dcmt.js';
import type { TableKind } from './engines/table.js';
import type { Generator } from './generator.js';
import { hybridtaus, hybridtausSlide } from './hybridtaus.js';
import { lfsr113 } from './lfsr113.js';
import { mrg32k3a } from './mrg32k3a.js';
import { mt19937 } from './mt19937.js';
import { mtgp32Generators } from './mtgp32.js';
import { philox4x32 } from './philox4x32.js';
import { threefry4x32 } from './threefry4x32.js';
import { toralGenerators } from './toral.js';
import { xorwow } from './xorwow.js';

export const generators: readonly Generator[] = [
  ...toralGenerators,
  lfsr113,
  mrg32k3a,
  mt19937,
  philox4x32,
  threefry4x32,
  xorwow,
  hybridtaus,
  hybridtausSlide,
  ...mtgp32Generators,
  dcmt,
];

export function generatorsTaking(kind: TableKind): Generator[] {
  return generators.filter(({ tableKind }) => tableKind === kind);
}

/** Finds a generator by its name or another of its spellings, in any case. */
export function findGenerator(name: string): Generator {
  const spelt = checkKind(name, 'string', "a generator's name").toLowerCase();
  const found = generators.find((generator) => generator.name === spelt || generator.aliases.includes(spelt));
  if (found) return found;
  const names = generators.map((generator) => generator.name);
  throw new InputError(`unknown generator ${quote(name)}${suggestion(name, names)}; "prand list" shows them all`);
}
