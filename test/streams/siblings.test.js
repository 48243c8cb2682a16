// Streams are opened by jumps that they share. Each must be where one jump to its start leads.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { jumpCoefficients } from '../../dist/algebra/modular.js';
import { listGenerators, openStream } from '../../dist/index.js';

test('siblings opened in any order stand where a single jump leads', () => {
  for (const { name, families, period } of listGenerators()) {
    for (const { name: family, streams } of period === '0' ? [] : families) {
      const root = openStream(name, { family, skip: 12345 });
      const last = BigInt(streams) - 1n;
      for (const index of [6n % (last + 1n), last, last / 3n]) {
        const sibling = root.sibling(index);
        const [{ engine, state }] = sibling.selection.origins;
        const [moved, expected] = [state.slice(), new Uint32Array(4)];
        engine.advance(moved, engine.jump(sibling.selection.family.start(index) + 12345n));
        engine.fill(moved, expected);
        assert.deepEqual(sibling.fill(new Uint32Array(4)), expected, `${name} ${family} ${index}`);
      }
    }
  }
});

test("mrg32k3a's jumps in doubles are those of exact integers", () => {
  const [{ engine }] = openStream('mrg32k3a').selection.origins;
  const components = [
    { modulus: 4294967087n, multipliers: [-810728n, 1403580n, 0n] },
    { modulus: 4294944443n, multipliers: [-1370589n, 0n, 527612n] },
  ];
  const property = fc.property(fc.oneof(fc.bigInt(0n, 9n), fc.bigInt(0n, 2n ** 200n)), (distance) => {
    const exact = components.flatMap((component) => jumpCoefficients(component, distance));
    assert.deepEqual([...engine.jump(distance)], exact.map(Number));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
