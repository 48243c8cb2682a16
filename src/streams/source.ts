// From a checked choice and a position to a source of words.
import type { Origin } from '../generators/generator.js';
import type { AsyncBackend, AsyncWordSource, Backend, KernelSetup, WordSource } from './backend.js';
import { jumpsTo, keptJump } from './jumps.js';
import type { Selection } from './selection.js';

/**
 * Calls `visit` with the state of each of the streams at a position. Where they share a base sequence, each is a short
 * jump from the one before, and the state is valid only during the call.
 */
export function forEachStart(
  { family, stream, substream = 0n }: Selection,
  origins: readonly Origin[],
  position: bigint,
  backend: Pick<Backend, 'advance' | 'label'>,
  visit: (start: Origin, index: number) => void,
): void {
  const offset = substream * (family.substreams?.length ?? 0n) + position;
  let state: Uint32Array = new Uint32Array(0);
  let reached = 0n;
  // Uneven starts are not always in increasing order, and a jump only goes forwards.
  const targets = origins.map((_, index) => ({ index, target: family.start(stream + BigInt(index)) }));
  if (family.closest) targets.sort((a, b) => (a.target < b.target ? -1 : 1));
  targets.forEach(({ index, target }, turn) => {
    const { engine } = origins[index];
    const afresh = turn === 0 || family.separate;
    if (afresh) state = origins[index].state.slice();
    const jumps = afresh
      ? jumpsTo(engine, family, stream + BigInt(index), offset, backend.label === 'js')
      : [keptJump(engine, target - reached)];
    for (const jump of jumps) backend.advance(engine, state, jump);
    reached = target;
    visit({ engine, state }, index);
  });
}

/** The state of each chosen stream at a position of its own. */
export function startsAt(
  selection: Selection,
  position: bigint,
  backend: Pick<Backend, 'advance' | 'label'>,
): Origin[] {
  const starts = new Array<Origin>(selection.origins.length);
  forEachStart(selection, selection.origins, position, backend, ({ engine, state }, index) => {
    starts[index] = { engine, state: starts.length === 1 ? state : state.slice() };
  });
  return starts;
}

const SCRATCH_WORDS = 1 << 13;

/** Every `stride`-th word, from the first. */
function decimated(source: WordSource, stride: number): WordSource {
  const scratch = new Uint32Array(SCRATCH_WORDS);
  let next = SCRATCH_WORDS;
  return {
    fill(out) {
      for (let n = 0; n < out.length; n++, next += stride) {
        for (; next >= SCRATCH_WORDS; next -= SCRATCH_WORDS) source.fill(scratch);
        out[n] = scratch[next];
      }
    },
  };
}

/** Opens the chosen words at a position. */
export function openSource(selection: Selection, position: bigint, backend: Backend): WordSource {
  const count = BigInt(selection.origins.length);
  if (count > 1n) {
    const source = backend.interleave(startsAt(selection, position / count, backend));
    source.fill(new Uint32Array(Number(position % count)));
    return source;
  }
  const { first, stride } = selection.leapfrog ?? { first: 0n, stride: 1n };
  const [start] = startsAt(selection, first + position * stride, backend);
  if (stride === 1n) return backend.open(start);
  // Past the cost of a jump, a word costs one jump however large the stride is.
  return stride > start.engine.jumpCost
    ? backend.leap(start, keptJump(start.engine, stride))
    : decimated(backend.open(start), Number(stride));
}

/** As `openSource`, on any back end. */
export async function openAsyncSource(
  selection: Selection,
  position: bigint,
  backend: Backend | AsyncBackend,
): Promise<AsyncWordSource> {
  return 'openAsync' in backend ? backend.openAsync(selection, position) : openSource(selection, position, backend);
}

/** The recipe for the chosen words from a position, if one kernel can make them alone. */
export function kernelSetupFor(
  selection: Selection,
  position: bigint,
  backend: Backend | AsyncBackend,
): KernelSetup | undefined {
  if ('openAsync' in backend || selection.leapfrog || selection.origins.length > 1) return undefined;
  return backend.kernelSetup?.(startsAt(selection, position, backend)[0]);
}
