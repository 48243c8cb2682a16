// From p-values to verdicts.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { judge, worst } from '../../../dist/harness/results/verdict.js';

test('verdicts follow the thresholds, and no value is never a pass', () => {
  const verdicts = {
    fail: [0, 9e-11, 1 - 9e-11, 1],
    suspect: [1e-10, 9e-4, 0.9991],
    pass: [0.001, 0.5, 0.999],
    error: [-1, NaN, 1.5],
  };
  for (const [verdict, values] of Object.entries(verdicts))
    for (const p of values) assert.equal(judge('x', p).verdict, verdict, String(p));
  assert.deepEqual(
    [[0.5, 1e-4], [1e-4, -1], [-1, 0], []].map((values) => worst(values.map((p) => judge('x', p)))),
    ['suspect', 'error', 'fail', 'error'],
  );
});
