// What `prand` is in a browser: streams on the js back end, and all else that needs no Node API.
import { checkFields } from './base/arguments.js';
import { jsBackend } from './backends/js.js';
import { checkKeys } from './base/names.js';
import { type Address, choiceOf } from './streams/address.js';
import { CHOICE_KEYS, select, type StreamChoice } from './streams/selection.js';
import { Stream } from './streams/stream.js';

export { InputError, PrandError, RunError } from './base/errors.js';
export type { IntegerLike } from './base/integers.js';
export { type AliasTable, aliasTable } from './montecarlo/alias.js';
export { exponential, integers, normal, uniform } from './montecarlo/distributions.js';
export type { Sampler } from './montecarlo/sampler.js';
export { type FamilyInfo, type GeneratorInfo, listGenerators } from './streams/info.js';
export type { SeedLike } from './streams/seed.js';
export type { ValueArray, ValueType } from './streams/values.js';
export type { Address, Stream, StreamChoice };

/** As in Node, but without parameter files or a choice of back end. */
export function openStream(target: string | Address, options: StreamChoice = {}): Stream {
  if (typeof target !== 'string') checkFields(target, ['generator'], "a generator's name or an address");
  checkKeys(options, typeof target === 'string' ? CHOICE_KEYS : [], 'the options');
  return new Stream(
    typeof target === 'string' ? select(target, options) : select(target.generator, choiceOf(target)),
    jsBackend,
  );
}
