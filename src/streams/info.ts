// What `prand list` and `prand info` say of a generator, as data.
import { twinsAmong } from '../generators/engines/table.js';
import type { Family, Generator } from '../generators/generator.js';
import { generators } from '../generators/registry.js';
import { type BatteryFinding, findingsOf } from './findings.js';
import { crowdingWarning } from './limits.js';
import { SIEVE_FINDINGS, type SieveFinding } from './sieve-findings.js';

/** One way to cut a generator's sequence into streams. Integers are decimal strings, as in an address. */
export interface FamilyInfo {
  /** What the option `family` takes. */
  readonly name: string;
  /** Whether it is the family of a stream that names none and has no seed. */
  readonly default: boolean;
  /** How many streams it has. Their indices run from 0 to one below this. */
  readonly streams: string;
  /** The safe length of one stream, in words. */
  readonly length: string;
  /** Present if each stream is cut again. */
  readonly substreams?: {
    /** How many make up a stream. */
    readonly count: string;
    /** The safe length of one, in words. */
    readonly length: string;
  };
}

/** What `prand info` says of a generator. */
export interface GeneratorInfo {
  /** What `openStream` takes. */
  readonly name: string;
  /** Other names that it also takes. */
  readonly aliases: readonly string[];
  /** What kind of generator it is, in a few words. */
  readonly summary: string;
  /** The publication that defines it. */
  readonly reference: string;
  /** In words, as a decimal string. Like the family's figures, it is `'0'` for a generator that has not been given its table. */
  readonly period: string;
  /** The published dimension of approximate equidistribution. */
  readonly equidistribution?: number;
  /** What a seed may be. */
  readonly seed: string;
  /** The ways in which its sequence is cut into streams. */
  readonly families: readonly FamilyInfo[];
  /** Known defects, a sentence or two each. */
  readonly weaknesses: readonly string[];
  /** What prand's own battery found. Absent for a generator that runs on the user's parameters. */
  readonly sieve?: SieveFinding;
  /** The other runs of batteries that it has had, failures first. */
  readonly batteries: readonly BatteryFinding[];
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
  const twins = twinsAmong(generator.table);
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
    weaknesses: [
      ...(twins ? [`Repeated sets: ${twins}.`] : []),
      ...crowding.map((warning) => `High indices: ${warning}.`),
      ...generator.weaknesses,
    ],
    sieve: SIEVE_FINDINGS[name],
    batteries: findingsOf(generator),
  };
}

/** Every generator, as `prand list` shows them. */
export function listGenerators(): GeneratorInfo[] {
  return generators.map(describeGenerator);
}
