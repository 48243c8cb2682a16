// What `import 'prand'` gives in Node, and programs that bundle it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { build } from 'esbuild';
import * as modules from '../../dist/index.js';
import { nodeProblem } from '../../dist/installation/native.js';
import { fixture, root, scratch, start, wordsOf } from '../support/common.js';

test('each entry point has the exports of its source, and they share their classes', async () => {
  for (const [name, source] of Object.entries({ prand: 'index', 'prand/webgpu': 'webgpu', 'prand/dawn': 'dawn' })) {
    assert.deepEqual(Object.keys(await import(name)), Object.keys(await import(`../../dist/${source}.js`)));
  }
  const { InputError, integrate, loadRun, openStream, runBattery } = await import('prand');
  assert.notEqual(InputError, modules.InputError);
  assert.throws(() => loadRun(scratch()), InputError);
  const { results } = await runBattery(openStream('gm55'), { tests: [1] });
  assert.equal(results[0].p, fixture('smallcrush-gm55').results[0].p);
  const options = { dim: 2, evals: 1e4, iterations: 2, jobs: 2 };
  assert.deepEqual((await integrate('x*y', options)).iterations, (await modules.integrate('x*y', options)).iterations);
});

const PROGRAM = `import { instructionSets, openStream, planStreams } from 'prand';
  let refusal = '';
  try { openStream('gm55', { backend: 'simd' }); } catch (error) { refusal = error.message; }
  const word = openStream('mrg32k3a', { stream: 42 }).nextUint32();
  console.log(JSON.stringify([word, planStreams('gm55', { streams: 2, length: 9 }), instructionSets(), refusal]));`;

for (const [format, outfile] of Object.entries({ cjs: 'program.cjs', esm: 'program.mjs' })) {
  test(`a program bundled as ${format} runs: with the addon beside the package, and on js away from it`, async () => {
    const cwd = scratch();
    fs.mkdirSync(join(cwd, 'node_modules'));
    fs.symlinkSync(root, join(cwd, 'node_modules/prand'));
    const stdin = { contents: PROGRAM, resolveDir: cwd };
    await build({ stdin, bundle: true, platform: 'node', format, outfile: join(cwd, outfile), logLevel: 'error' });
    const run = async () => (await start(process.execPath, [outfile], { cwd })).json();
    const plan = JSON.parse(JSON.stringify(modules.planStreams('gm55', { streams: 2, length: 9 })));
    const same = [wordsOf('mrg32k3a', { stream: 42 }, 1)[0], plan];
    assert.deepEqual(await run(), [...same, modules.instructionSets(), '']);
    fs.unlinkSync(join(cwd, 'node_modules/prand'));
    const alone = await run();
    assert.match(alone.pop(), /this program is a bundle with no prand \S+ installed beside it/);
    assert.deepEqual(alone, [...same, []]);
  });
}

test("the Node that prand asks for is that of package.json's engines", () => {
  const { engines } = JSON.parse(fs.readFileSync(join(root, 'package.json'), 'utf8'));
  const [major, minor] = /(\d+)\.(\d+)/.exec(engines.node).slice(1).map(Number);
  assert.equal(nodeProblem(`${major}.${minor}.0`) ?? nodeProblem(`${major + 1}.0.0`), undefined);
  assert.match(nodeProblem(`${major}.${minor - 1}.9`), /install a newer Node/);
});
