import { checkKeys } from '../names.js';
import { type Address, CHOICE_KEYS, choiceOf, select, type StreamChoice } from '../streams/address.js';
import { Stream } from '../streams/stream.js';
import { BACKEND_KEYS, type BackendChoice, chooseBackend } from './choose.js';

export type StreamOptions = StreamChoice & BackendChoice;

/** Opens a stream of a generator. Throws an `InputError` for a bad choice, a `RunError` for a missing back end. */
export function openStream(generator: string, options?: StreamOptions): Stream;
/** Goes on from a saved `stream.address`. */
export function openStream(address: Address, options?: BackendChoice & Pick<StreamChoice, 'allowOverlap'>): Stream;
export function openStream(target: string | Address, options: StreamOptions = {}): Stream {
  if (typeof target === 'string') {
    checkKeys(options, [...CHOICE_KEYS, ...BACKEND_KEYS], 'the options');
    return new Stream(select(target, options), chooseBackend(options));
  }
  checkKeys(options, ['allowOverlap', ...BACKEND_KEYS], 'the options of an address');
  const saved = choiceOf(target);
  const choice = { ...saved, allowOverlap: options.allowOverlap ?? saved.allowOverlap };
  return new Stream(select(target.generator, choice), chooseBackend(options));
}
