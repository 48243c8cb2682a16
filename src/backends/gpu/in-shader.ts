// Generators inside the user's own shader.
import { InputError } from '../../base/errors.js';
import { type IntegerLike, parseBounded } from '../../base/integers.js';
import { checkKeys } from '../../base/names.js';
import { chooseStream } from '../../streams/selection.js';
import { forEachStart } from '../../streams/source.js';
import type { Stream } from '../../streams/stream.js';
import { DEFAULT_UNIT } from '../../streams/values.js';
import { jsBackend } from '../js.js';
import { generatorSource, lanesFor } from './shader.js';

export interface ShaderOptions {
  /** For a twister: the workgroup's size, up to the words that it can make at once (227 for mt19937). */
  readonly lanes?: number;
}

export interface ShaderGenerator {
  /** WGSL to put before your own. All its names start with `prand` in some case. */
  readonly code: string;
  /** For a twister, the size of the workgroup that shares a state. 0 where each invocation has its own. */
  readonly lanes: number;
  /** The words of one state. */
  readonly stateWords: number;
  /** The states of `count` streams, one after another: the stream's own, and then those with the next indices. */
  startStates(count: IntegerLike): Uint32Array;
}

/** Every WebGPU device allows so many invocations in a workgroup. */
const PORTABLE_LANES = 128;
const MOST_STATE_WORDS = 2 ** 28;

/** The generator of a stream as WGSL, with start states at the stream's present position. */
export function inShader(stream: Stream, options: ShaderOptions = {}): ShaderGenerator {
  checkKeys(options, ['lanes'], 'the options');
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
    code: generatorSource(origin, family.unit ?? DEFAULT_UNIT, lanes),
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
