import { AnyLength, type Backend } from '../streams/backend.js';

/** The words taken from each interleaved stream at a time. */
const ROWS = 64;

/** The generators' plain steps. It needs no compiler and no Node API. */
export const jsBackend: Backend = {
  label: 'js',
  threads: 1,
  open: ({ engine, state }) => ({
    fill(out) {
      engine.fill(state, out);
    },
  }),
  advance(engine, state, jump) {
    engine.advance(state, jump);
  },
  leap: ({ engine, state }, jump) => ({
    fill(out) {
      const copy = state.slice();
      const word = new Uint32Array(1);
      for (let n = 0; n < out.length; n++) {
        copy.set(state);
        engine.fill(copy, word);
        out[n] = word[0];
        engine.advance(state, jump);
      }
    },
  }),
  interleave(starts) {
    const block = ROWS * starts.length;
    const column = new Uint32Array(ROWS);
    const fill = (out: Uint32Array): void => {
      for (let at = 0; at < out.length; at += block) {
        starts.forEach(({ engine, state }, index) => {
          engine.fill(state, column);
          for (let row = 0; row < ROWS; row++) out[at + row * starts.length + index] = column[row];
        });
      }
    };
    return new AnyLength(block, fill);
  },
};
