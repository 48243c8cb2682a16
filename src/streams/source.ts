// From a checked choice to a source of words on some back end.
import type { Engine, Origin } from '../generators/generator.js';
import type { Selection } from './address.js';

/** Gives consecutive words. How the reads are cut up never changes them. */
export interface WordSource {
  fill(out: Uint32Array): void;
}

/** What another process needs to make a stream's words with a native kernel. */
export interface KernelRecipe {
  readonly instructionSet: string;
  readonly kernel: string;
  readonly sectionLength: number;
  /** The state, then the kernel's table of jumps. */
  readonly words: Uint32Array;
}

export interface Backend {
  /** For reports: `js`, or `simd` with the instruction set. */
  readonly label: string;
  /** The cores that one fill can use. */
  readonly threads: number;
  /** The words that follow a state. The source takes the state over. */
  open(engine: Engine, state: Uint32Array): WordSource;
  recipe?(engine: Engine, state: Uint32Array): KernelRecipe;
}

function stateAt(selection: Selection, position: bigint): Origin {
  const { family, origin, stream, substream = 0n } = selection;
  const { engine } = origin;
  const state = origin.state.slice();
  const distance = family.start(stream) + substream * (family.substreams?.length ?? 0n) + position;
  if (distance > 0n) engine.advance(state, engine.jump(distance));
  return { engine, state };
}

/** Opens the chosen stream at a position. */
export function openSource(selection: Selection, position: bigint, backend: Backend): WordSource {
  const { engine, state } = stateAt(selection, position);
  return backend.open(engine, state);
}

/** The recipe for the chosen stream from a position, if one kernel can make it alone. */
export function recipeFor(selection: Selection, position: bigint, backend: Backend): KernelRecipe | undefined {
  if (!backend.recipe) return undefined;
  const { engine, state } = stateAt(selection, position);
  return backend.recipe(engine, state);
}
