// Generators inside the user's own shader.
import { InputError, quote } from '../../base/errors.js';
import { type IntegerLike, parseBounded } from '../../base/integers.js';
import { checkKeys } from '../../base/names.js';
import { chooseStream } from '../../streams/selection.js';
import { forEachStart } from '../../streams/source.js';
import type { Stream } from '../../streams/stream.js';
import { DEFAULT_UNIT } from '../../streams/values.js';
import { jsBackend } from '../js.js';
import { checkStream } from './arguments.js';
import { generatorDefinition, lanesFor, sourceOf } from './shader.js';

/** Options of `inShader`. */
export interface ShaderOptions {
  /**
   * What the names in the code start with, in place of `prand`, so that one shader can hold several generators. It is a
   * lower-case letter and then letters, digits or single underscores. `noise` gives `noise_next`, `NoiseState` and
   * `NOISE_LANES`.
   */
  readonly prefix?: string;
  /** For a twister: the workgroup's size, from 1 to the words that it can make at once (227 for mt19937). */
  readonly lanes?: number;
}

/** A generator for use inside a shader. */
export interface ShaderGenerator {
  /** WGSL to put before your own. All its names start with the prefix, in some case. */
  readonly code: string;
  /** For a twister, the size of the workgroup that shares a state. 0 where each invocation has its own. */
  readonly lanes: number;
  /** The 32-bit words of one state. */
  readonly stateWords: number;
  /** The states of `count` streams, one after another: the stream's own, and then those with the next indices. */
  startStates(count: IntegerLike): Uint32Array;
}

/** Every WebGPU device allows so many invocations in a workgroup. */
const PORTABLE_LANES = 128;
const MOST_STATE_WORDS = 2 ** 28;

function renamed(code: string, prefix: unknown): string {
  if (typeof prefix !== 'string' || !/^[a-z](_?[a-zA-Z0-9])*_?$/.test(prefix)) {
    throw new InputError(
      `prefix must be a lower-case letter and then letters, digits or single underscores, not ${quote(prefix)}`,
    );
  }
  const stem = prefix.replace(/_$/, '');
  const spellings = { prand: stem, Prand: stem[0].toUpperCase() + stem.slice(1), PRAND: stem.toUpperCase() };
  return code.replace(/\b(prand(?=_)|Prand|PRAND(?=_))/g, (found) => spellings[found as keyof typeof spellings]);
}

/**
 * The generator of a stream as WGSL, with start states at the stream's present position. The stream does not move.
 *
 * @example
 * const { code, startStates } = inShader(openStream('philox4x32', { seed: 1 }));
 * device.queue.writeBuffer(states, 0, startStates(100_000));
 * const module = device.createShaderModule({ code: code + yourShader });
 */
export function inShader(stream: Stream, options: ShaderOptions = {}): ShaderGenerator {
  checkStream(stream);
  checkKeys(options, ['prefix', 'lanes'], 'the options');
  const { selection, position, backend } = stream;
  const { generator, family, seed, origins } = selection;
  if (selection.leapfrog || selection.interleaved)
    throw new InputError('a shader takes whole streams, without leapfrog or interleave');
  const [origin] = origins;
  const { window } = origin.engine.shader;
  if (!window && options.lanes !== undefined) throw new InputError('lanes is only for the twisters');
  // The Creator leaves every set room for this power of two, whatever its pos.
  const assured = window ? 2 ** Math.floor(Math.log2(window.size > 100 ? window.size : window.size / 2)) : 0;
  const lanes = options.lanes ?? lanesFor(origins, Math.min(PORTABLE_LANES, assured));
  const stateWords = origin.state.length;
  return {
    code: renamed(sourceOf(generatorDefinition(origin, family.unit ?? DEFAULT_UNIT, lanes)), options.prefix ?? 'prand'),
    lanes,
    stateWords,
    startStates(wanted) {
      const count = parseBounded(wanted, 'count', 1, Math.floor(MOST_STATE_WORDS / stateWords));
      chooseStream(generator, family, selection.stream + BigInt(count - 1));
      const all = Array.from({ length: count }, (_, i) =>
        family.separate ? generator.origin(seed, selection.stream + BigInt(i)) : origin,
      );
      const misfit = all.findIndex(
        ({ engine }) => engine.kernel !== origin.engine.kernel || (engine.shader.window?.shortLag ?? 0) < lanes,
      );
      if (misfit >= 0)
        throw new InputError(
          `stream ${selection.stream + BigInt(misfit)} has another exponent, or needs fewer lanes than ${lanes}`,
        );
      const states = new Uint32Array(count * stateWords);
      forEachStart(selection, all, position, 'advance' in backend ? backend : jsBackend, ({ state }, index) => {
        states.set(state, index * stateWords);
      });
      return states;
    },
  };
}
