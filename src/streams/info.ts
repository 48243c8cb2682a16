// What `prand list` and `prand info` say of a generator, as data.
import type { Family, Generator } from '../generators/generator.js';
import { generators } from '../generators/registry.js';
import { crowdingWarning } from './limits.js';

/** Integers are decimal strings, as in an address. */
export interface FamilyInfo {
  readonly name: string;
  readonly default: boolean;
  readonly streams: string;
  /** The safe length of one stream, in words. */
  readonly length: string;
  readonly substreams?: { readonly count: string; readonly length: string };
}

export interface GeneratorInfo {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly summary: string;
  readonly reference: string;
  /** Like the family's figures, `'0'` for a generator that has not been given its table. */
  readonly period: string;
  /** The published dimension of approximate equidistribution. */
  readonly equidistribution?: number;
  /** What a seed may be. */
  readonly seed: string;
  readonly families: readonly FamilyInfo[];
  readonly weaknesses: readonly string[];
}

function describeFamily({ name, streams, length, substreams }: Family, generator: Generator): FamilyInfo {
  return {
    name,
    default: name === generator.defaultFamily,
    streams: String(streams),
    length: String(length),
    ...(substreams && { substreams: { count: String(substreams.count), length: String(substreams.length) } }),
  };
}

export function describeGenerator(generator: Generator): GeneratorInfo {
  const { name, aliases, summary, reference, period, equidistribution, seeding, families } = generator;
  const crowding = families.flatMap((family) => crowdingWarning(family) ?? []);
  return {
    name,
    aliases,
    summary,
    reference,
    period: String(period),
    equidistribution,
    seed: seeding.family ? `${seeding.help}; selects the family ${seeding.family}` : seeding.help,
    families: families.map((family) => describeFamily(family, generator)),
    weaknesses: [...crowding.map((warning) => `High indices: ${warning}.`), ...generator.weaknesses],
  };
}

export function listGenerators(): GeneratorInfo[] {
  return generators.map(describeGenerator);
}
