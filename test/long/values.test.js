// A billion values of each kind, on each instruction set and in JavaScript, against what version 0.1.1 made.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as prand from '../../dist/index.js';
import { fixture } from '../support/common.js';
import { digestOf, FLOAT_TYPES, samplersOf } from '../support/values.js';

const { generator, count, digests } = fixture('values').long;
const ALL = { ...FLOAT_TYPES, ...samplersOf(prand) };

for (const [name, digest] of Object.entries(digests)) {
  for (const isa of prand.instructionSets()) {
    test(`${name} on ${isa}`, () => {
      assert.equal(digestOf(ALL[name], prand.openStream(generator, { isa }), count), digest);
    });
  }
}

// Only these have a logarithm of their own. A stand-in for the stream gives native words, and JavaScript converts them.
for (const name of ['normal()', 'exponential()']) {
  test(`${name} in JavaScript`, () => {
    const stream = prand.openStream(generator);
    assert.equal(digestOf(ALL[name], { fill: (words) => stream.fill(words) }, count), digests[name]);
  });
}
