// `prand info` as functions. They sit above the streams because they may read a parameter file.
import { InputError } from '../base/errors.js';
import type { Generator } from '../generators/generator.js';
import { checkKeys } from '../base/names.js';
import { describeGenerator, type GeneratorInfo } from '../streams/info.js';
import { type Plan, planFor, type PlanOptions } from '../streams/plan.js';
import { chooseGenerator } from '../streams/selection.js';
import { type StreamOptions, tableOf } from './open.js';

/** Checks the first `rows` sets, and finds the first two that have the same polynomial. */
function firstTwins({ table }: Generator, rows: number): string | undefined {
  const seen = new Map<string, number>();
  for (let row = 0; table && row < Math.min(rows, table.rows); row++) {
    const polynomial = table.polynomialName(row);
    if (seen.has(polynomial))
      return `streams ${seen.get(polynomial) ?? ''} and ${row} of this table have the same polynomial`;
    seen.set(polynomial, row);
  }
  return undefined;
}

/**
 * A generator's period, families of streams and known weaknesses.
 *
 * @param options - For `dcmt`, `mtgp32` and `mtgp32-curand`, `params` is the path of a parameter file. Each of its
 * sets is then checked.
 */
export function generatorInfo(name: string, options: Pick<StreamOptions, 'params'> = {}): GeneratorInfo {
  checkKeys(options, ['params'], 'the options');
  const generator = chooseGenerator(name, tableOf(name, options));
  const info = describeGenerator(generator);
  const twins = firstTwins(generator, Infinity);
  return twins ? { ...info, weaknesses: [`Use only one of them: ${twins}.`, ...info.weaknesses] } : info;
}

/**
 * Whether so many streams of such a length can overlap, in exact arithmetic.
 *
 * @example
 * planStreams('gm29', { streams: 1000, length: '1e10' }).canOverlap; // true
 */
export function planStreams(name: string, options: PlanOptions & Pick<StreamOptions, 'params'>): Plan {
  checkKeys(options, ['streams', 'length', 'family', 'params'], 'the options');
  const generator = chooseGenerator(name, tableOf(name, options));
  if (!generator.table && generator.withTable) throw new InputError(`a plan for ${generator.name} needs --params FILE`);
  const plan = planFor(generator, options);
  // Two sets with one polynomial run through the same cycle, at an unknown distance.
  return firstTwins(generator, Number(plan.streams))
    ? { ...plan, canOverlap: true, longest: undefined, fits: false }
    : plan;
}
