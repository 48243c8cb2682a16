import type { Backend } from '../streams/source.js';

/** The generators' plain steps. It needs no compiler and no Node API. */
export const jsBackend: Backend = {
  label: 'js',
  threads: 1,
  open: (engine, state) => ({
    fill(out) {
      engine.fill(state, out);
    },
  }),
};
