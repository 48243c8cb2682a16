import { checkKind } from '../base/arguments.js';
import { checkKeys } from '../base/names.js';
import { readParameterFile, tableOfAddress } from '../creators/parameters/table.js';
import type { ParameterTable } from '../generators/engines/table.js';
import { findGenerator } from '../generators/registry.js';
import { type Address, choiceOf } from '../streams/address.js';
import { CHOICE_KEYS, select, type StreamChoice } from '../streams/selection.js';
import { Stream } from '../streams/stream.js';
import { BACKEND_KEYS, type BackendChoice, chooseBackend } from '../backends/choose.js';

/** The options that choose words and where they are made. */
export const STREAM_OPTIONS = [...CHOICE_KEYS, 'params', 'backend'] as const;

/** Which words of a generator to give, and how they are computed. */
export interface StreamOptions extends StreamChoice, BackendChoice {
  /** For `dcmt`, `mtgp32` and `mtgp32-curand`: the path of a parameter file. */
  readonly params?: string;
}

/** The table of the parameter file, if the options name one. */
export function tableOf(name: string, { params }: Pick<StreamOptions, 'params'>): ParameterTable | undefined {
  if (params === undefined) return undefined;
  return readParameterFile(checkKind(params, 'path', 'the option params'), findGenerator(name).tableKind);
}

/**
 * Opens a stream of a generator. Throws an `InputError` for a bad choice, a `RunError` for a missing back end.
 *
 * @example
 * const uniforms = openStream('mrg32k3a', { stream: 42 }).fill(new Float64Array(1000));
 */
export function openStream(generator: string, options?: StreamOptions): Stream;
/** Goes on from a saved `stream.address`. */
export function openStream(address: Address, options?: BackendChoice & Pick<StreamChoice, 'allowOverlap'>): Stream;
export function openStream(target: string | Address, options: StreamOptions = {}): Stream {
  if (typeof target === 'string') {
    checkKeys(options, [...STREAM_OPTIONS, ...BACKEND_KEYS], 'the options');
    return new Stream(select(target, options, tableOf(target, options)), chooseBackend(options));
  }
  checkKeys(options, ['allowOverlap', ...BACKEND_KEYS], 'the options of an address');
  const saved = choiceOf(target);
  const choice = { ...saved, allowOverlap: options.allowOverlap ?? saved.allowOverlap };
  return new Stream(select(target.generator, choice, tableOfAddress(target)), chooseBackend(options));
}
