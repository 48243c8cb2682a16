// Correlations that `inspect` must show.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { inspect, openStream } from '../../../dist/index.js';
import { bytesOf, prand, scratch, wordsOf } from '../../support/common.js';

test('inspect shows a planted correlation, and none in a good stream', async () => {
  const outside = (inspection) =>
    ['autocorrelation', 'crossCorrelation', 'histogram', 'pairs'].map((key) =>
      inspection[key].outside.map((i) => inspection[key].labels[i]),
    );
  assert.deepEqual(outside(await inspect(openStream('gm55'), { count: 2e5 })), [[], [], [], []]);
  const words = wordsOf('gm55', {}, 2e5);
  const echo = words.map((word, i) => (i % 25 === 7 ? words[i - 7] : word));
  assert.deepEqual(outside(await inspect([echo], { count: 2e5 }))[0], ['lag 7']);
  const twins = words.map((word, i) => (i % 30 === 2 ? words[i - 2] : word));
  assert.deepEqual(outside(await inspect([twins], { count: 2e5, columns: 3 }))[1], ['column 1 with column 3']);

  const cwd = scratch();
  const shown = await prand('inspect --stdin --count 2e5 --html page.html', { cwd, input: bytesOf(echo) });
  assert.match(shown.text(), /X[^]*1 of 32 lie OUTSIDE[^]*lag 7/);
  assert.match(readFileSync(join(cwd, 'page.html'), 'utf8'), /class="mark fail"[^>]*><title>lag 7/);
  assert.equal((await prand('inspect --stdin', { input: bytesOf(echo) })).status, 3);
});
