// The twisters' kernels take different paths by the size of the window, its short lag and the density of a jump. The plain
// step and the plain jump give the expected words.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { requireAddon } from '../../dist/installation/addon.js';
import { instructionSets } from '../../dist/index.js';
import { sha256 } from '../support/common.js';
import { TWISTER_WORDS, twisters } from '../support/twisters.js';

const addon = requireAddon();

test('twisters of every size and lag fill and jump as the plain code does', () => {
  for (const { name, engine, state, jumps } of twisters()) {
    const kernels = instructionSets().map((isa) => ({ isa, ...addon.kernel(isa, engine.kernel) }));
    jumps.forEach((jump, i) => {
      const [plain, expected] = [state.slice(), new Uint32Array(TWISTER_WORDS)];
      engine.advance(plain, jump);
      engine.fill(plain, expected);
      for (const { isa, id, lengthUnit } of kernels) {
        const [native, actual] = [state.slice(), new Uint32Array(TWISTER_WORDS + 3 * i).subarray(3 * i)];
        addon.advance(id, native, jump);
        addon.fill(id, native, lengthUnit, actual);
        assert.deepEqual([actual, native].map(sha256), [expected, plain].map(sha256), `${name} on ${isa}, jump ${i}`);
      }
    });
  }
});
