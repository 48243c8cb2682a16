// `prand info` as functions. They sit above the streams because they may read a parameter file.
import { InputError } from '../base/errors.js';
import type { Generator } from '../generators/generator.js';
import { checkKeys } from '../base/names.js';
import { describeGenerator, type GeneratorInfo } from '../streams/info.js';
import { type Plan, planFor, type PlanOptions } from '../streams/plan.js';
import { chooseGenerator } from '../streams/selection.js';
import { type StreamOptions, tableOf } from './open.js';

/** Throws for the first of those sets that is not sound. */
function checkSets({ table }: Generator, rows = Infinity): void {
  for (let row = 0; table && row < Math.min(rows, table.rows); row++) table.set(row);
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
  checkSets(generator);
  return describeGenerator(generator);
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
  checkSets(generator, Number(plan.streams));
  return plan;
}
