// Where streams meet.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { generatorInfo, planStreams } from '../../dist/index.js';
import { wordsOf } from '../support/common.js';

test("gm29's orbits mirror each other on real output, across the streams that the plan names", () => {
  const lag = 13896094052n;
  const early = wordsOf('gm29', { stream: 5 }, 1000);
  const late = wordsOf('gm29', { stream: 6, skip: lag - 8799201913n }, 1000);
  assert.deepEqual(
    late.map((word) => word >>> 16),
    early.map((word) => ~word & 0xffff),
  );
  assert.deepEqual(planStreams('gm29', { streams: 100, length: 8e9 }).mirror, {
    lag: String(lag),
    nearest: '1',
    farthest: '2',
  });
  assert.deepEqual(planStreams('gm31', { streams: 100, length: 8e9 }).mirror, {
    lag: '66569698176',
    nearest: '7',
    farthest: '8',
  });
  assert.equal(planStreams('gm29', { streams: 100, length: 1e9 }).mirror, undefined);
  assert.equal(planStreams('gm29', { streams: 1, length: 1e11, family: 'long' }).mirror.farthest, '0');
  assert.doesNotMatch(generatorInfo('gm55').weaknesses.join(), /Mirrored/);
});

test('plans find the exact length at which streams meet', () => {
  const longest = (name, streams, family) => BigInt(planStreams(name, { streams, length: 1, family }).longest);
  assert.equal(longest('gm29', 2), 8799201913n);
  assert.equal(longest('gm29', 1), 9007198285571818n);
  assert.equal(longest('gm55', 966367640), 147573952592375617039n);
  assert.equal(longest('gm55', 966367641), 132622129944220140n);
  assert.equal(longest('gm61', 3925358994684282303n, 'standard'), 20669825409n);
  assert.equal(longest('gm61', 3925358994684282304n, 'standard'), 4193950067n);
  assert.deepEqual(
    [5, 2 ** 32, 2 ** 32 + 1, '1e19'].map((streams) => Number(longest('mrg32k3a', streams)).toPrecision(3)),
    ['7.37e+37', '7.37e+37', '4.84e+37', '4.84e+37'],
  );
  // One word past the longest length, a stream gives the first word of the next.
  assert.equal(wordsOf('gm29', { skip: 8799201913n, allowOverlap: true }, 1)[0], wordsOf('gm29', { stream: 1 }, 1)[0]);

  const plan = planStreams('gm29', { streams: 1000, length: 1e10 });
  assert.deepEqual([plan.canOverlap, plan.alternative], [true, { generator: 'gm29', family: 'long' }]);
  assert.equal(planStreams('gm19', { streams: 1001, length: 1 }).enoughStreams, false);
  assert.equal(planStreams('hybridtaus-slide', { streams: 2, length: 1 }).canOverlap, true);
});
