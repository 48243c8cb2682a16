// `--module`: the user's JavaScript, against the same words made here.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import sfc32 from '../../../examples/mygen.mjs';
import { runBattery } from '../../../dist/index.js';
import { essentials, prand, root, scratch } from '../../support/common.js';
import { halves, QUICK, readWords, rowsOn, splitMix } from '../../support/sources.js';

const cwd = scratch();
const EXAMPLE = { module: join(root, 'examples/mygen.mjs') };
const wordsOf = (next, count) => new Uint32Array(count).map(next);

function saved(module, text) {
  fs.writeFileSync(join(cwd, module), text);
  return { module, cwd };
}

const SPLITMIX = `let state;
  export const cut = (value) => BigInt.asUintN(64, value);
  export default (seed) => { state = seed; return next; };
  export function next() {
    let z = (state = cut(state + 0x9e3779b97f4a7c15n));
    z = cut((z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
    z = cut((z ^ (z >> 27n)) * 0x94d049bb133111ebn);
    return z ^ (z >> 31n);
  }`;

test("it has the p-values of the generator's words for any jobs, also where workers read its pipe themselves", async () => {
  const options = { nb: 2 ** 24, tests: [11, 12, 13, 20, 21], skip: 3 };
  const expected = await rowsOn(wordsOf(sfc32(9n), 5e6), options);
  for (const jobs of [1, 2]) {
    const { results, timings } = await runBattery(EXAMPLE, { ...QUICK, ...options, seed: 9, jobs });
    assert.deepEqual([essentials(results), timings.jobs], [expected, jobs]);
  }
});

test('it takes bigints and floats, reads from anywhere, and gives each interleaved seed its own variables', async () => {
  const wide = saved('wide.mjs', SPLITMIX);
  const [four, five] = [4n, 5n].map((seed) => splitMix(seed, 300));
  assert.deepEqual(await readWords(wide, { seed: 4 }, [201n, 0n], 9), [
    halves(four).slice(201, 210),
    halves(four).slice(0, 9),
  ]);
  const mixed = four.map((_, i) => [four, five][i % 2][i >> 1]);
  assert.deepEqual(await readWords(wide, { interleave: '4..5' }, [0n], 600), [halves(mixed)]);
  const floats = saved(
    'floats.mjs',
    `import start from './wide.mjs';
     export default (seed) => { const next = start(seed); return () => Number(next() >> 11n) / 2 ** 53; };`,
  );
  // Here the copies share the state of the module that they import.
  assert.deepEqual(await readWords(floats, { interleave: '4..5' }, [0n], 300), [halves(mixed).filter((_, i) => i % 2)]);
});

test('it resumes, and notices a change in a file that the module imports', async () => {
  saved('inner.mjs', fs.readFileSync(EXAMPLE.module));
  const outer = saved('outer.mjs', `export { default } from './inner.mjs';`);
  const run = () => runBattery(outer, { ...QUICK, out: join(cwd, 'run') });
  assert.deepEqual([(await run()).timings.resumedTests, (await run()).timings.resumedTests], [0, 3]);
  fs.appendFileSync(join(cwd, 'inner.mjs'), 'export const more = 1;');
  await assert.rejects(run(), /generator's source or output differs/);
});

test('what it prints stays out of the result; mistakes are status 2, and a throw, an exit or a hang is status 3', async () => {
  const late = (action) =>
    `export default (seed) => { let n = 0; return () => { if (++n === 2e6) { ${action}; } return Math.imul(n, 12345); }; };`;
  const run = (text, flags = '') =>
    prand(`crush --module ${saved('case.mjs', text).module} --json ${flags || '--tests 8'}`, {
      cwd,
      env: { PRAND_HANG_SECONDS: '3' },
    });
  const noisy = await run(
    'console.log("hello"); export default () => Math.random;',
    '--battery alphabit --nb 2^16 --tests 1',
  );
  assert.match(noisy.json().notes.join(), /other values each time/);
  for (const [text, flags, status, message] of [
    ['export default (', '', 2, /cannot be imported/],
    ['export default (seed) => 4;', '', 2, /returns a function, and it returned "4"/],
    ['export default () => () => 1;', '--seed 3', 2, /takes no seed/],
    [late('return 2 ** 32'), '', 2, /gave 4294967296, which is not a 32-bit integer/],
    [late('throw new Error("no more")'), '', 3, /threw in the function that it returns: no more/],
    [late('process.exit(0)'), '', 3, /exited with status 0/],
    [late('for (;;);'), '', 3, /hangs in the function/],
  ]) {
    const { status: actual, stderr } = await run(text, flags);
    assert.match(stderr, message);
    assert.equal(actual, status, stderr);
  }
});
