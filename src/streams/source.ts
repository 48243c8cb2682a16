// From a checked choice to a source of words on some back end.
import type { Engine } from '../generators/generator.js';
import type { Selection } from './address.js';

/** Gives consecutive words. How the reads are cut up never changes them. */
export interface WordSource {
  fill(out: Uint32Array): void;
}

export interface Backend {
  /** For reports: `js`, or `simd` with the instruction set. */
  readonly label: string;
  /** The cores that one fill can use. */
  readonly threads: number;
  /** The words that follow a state. The source takes the state over. */
  open(engine: Engine, state: Uint32Array): WordSource;
}

/** Opens the chosen stream at a position. */
export function openSource(selection: Selection, position: bigint, backend: Backend): WordSource {
  const { family, origin, stream, substream = 0n } = selection;
  const { engine } = origin;
  const state = origin.state.slice();
  const distance = family.start(stream) + substream * (family.substreams?.length ?? 0n) + position;
  if (distance > 0n) engine.advance(state, engine.jump(distance));
  return backend.open(engine, state);
}
