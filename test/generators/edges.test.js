// The kernels reduce lazily and estimate quotients, so they can go wrong only on residues that a stream meets once in
// 1e9 words or far less often. These states are built to meet them. The plain step gives the expected words.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { generatorInfo, instructionSets } from '../../dist/index.js';
import { chooseBackend } from '../../dist/backends/choose.js';
import { edgeStates } from '../support/edges.js';

for (const isa of instructionSets()) {
  const backend = chooseBackend({ backend: 'simd', isa });
  for (const { name, engine, states } of edgeStates()) {
    test(`${name} on ${isa} is right at the edges of its residues`, () => {
      for (const state of states) {
        const [actual, expected] = [new Uint32Array(8), new Uint32Array(8)];
        backend.open({ engine, state: state.slice() }).fill(actual);
        engine.fill(state.slice(), expected);
        assert.deepEqual(actual, expected, `from the state ${state.join()}`);
      }
    });
  }
}

// A kernel may make a rare residue by a slower way, which each of its lanes must be able to call for.
for (const isa of instructionSets()) {
  test(`gm55 on ${isa} is right where only a later section meets an edge`, () => {
    const backend = chooseBackend({ backend: 'simd', isa });
    const { engine, states } = edgeStates().find(({ name }) => name === 'gm55');
    states.forEach((edge, back) => {
      const [state, actual, expected] = [edge.slice(), new Uint32Array(back + 8), new Uint32Array(back + 8)];
      engine.advance(state, engine.jump(BigInt(generatorInfo('gm55').period) - BigInt(back)));
      backend.open({ engine, state: state.slice() }).fill(actual);
      engine.fill(state, expected);
      assert.deepEqual(actual, expected, `${back} words before the state ${edge.join()}`);
    });
  });
}
