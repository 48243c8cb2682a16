// Commands and pipes: read by the workers themselves, with seeds, and failing late.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { loadBattery } from '../../../dist/harness/batteries/catalog.js';
import { InputError, runBattery } from '../../../dist/index.js';
import { essentials, PRAND, scratch, shell, wordsOf } from '../../support/common.js';
import { QUICK, readWords, rowsOn, withTestable } from '../../support/sources.js';

const cwd = scratch();
const seeded = [1, 2, 3].map((seed) => wordsOf('philox4x32', { seed }, 60000));
seeded.forEach((words, i) => fs.writeFileSync(join(cwd, `seed-${i + 1}`), words));

test('tests that take turns at one pipe each start where the last ended, in every view', async () => {
  // Past the sample that JavaScript keeps, with a test of unknown length in the middle.
  // dd does not run under the sanitizer that test-sanitize preloads.
  const options = { nb: 2 ** 24, tests: [11, 12, 13, 20, 21, 22], skip: 1100001 };
  const words = wordsOf('philox4x32', {}, 1e7);
  fs.writeFileSync(join(cwd, 'long'), words);
  for (const view of [{}, { width: 64, view: 'high', reverseBits: true }]) {
    const expected = await rowsOn(words, { ...options, ...view });
    for (const target of [
      { exec: 'LD_PRELOAD= dd if=long bs=65531 status=none', cwd },
      { file: 'long', cwd },
    ]) {
      assert.deepEqual(essentials((await runBattery(target, { ...QUICK, ...options, ...view })).results), expected);
    }
  }
  const piped = await shell(
    `cat long | ${PRAND} crush --stdin --battery rabbit --nb 2^24 --tests 11..13,20..22 --skip 1100001 --json`,
    { cwd },
  );
  assert.deepEqual(essentials(piped.json().results), await rowsOn(words, options));
  assert.ok(await withTestable({ exec: 'cat long', cwd }, {}, (source) => source.direct(0n, 1e8)));
  const short = await runBattery({ exec: 'head -c 9000002 long', cwd }, { ...QUICK, ...options });
  assert.match(short.incomplete, /ended after 9000002 bytes/);
});

test('a reader can go on from the middle of a 64-bit value that a worker has left', async () => {
  const words = wordsOf('philox4x32', {}, 1.7e6);
  fs.writeFileSync(join(cwd, 'wide'), words);
  const { tests } = await loadBattery({ battery: 'rabbit', nb: String(2 ** 19), tests: [11] });
  await withTestable({ exec: 'cat wide', cwd }, { width: 64, reverseBits: true }, async (source) => {
    for await (const chunk of source.read(1100000n, 2)) assert.equal(chunk.length, 2);
    const start = 1600001n;
    const end = start + BigInt((await tests[0].run({ source, start, onProgress() {} })).words);
    const [expected] = await readWords([words], { width: 64, reverseBits: true }, [end], 3);
    const next = [];
    for await (const chunk of source.read(end, 3)) next.push(...chunk);
    assert.deepEqual(next, [...expected]);
  });
});

test('a command that repeats itself for a seed resumes, until its script changes', async () => {
  fs.writeFileSync(join(cwd, 'script'), 'cat seed-$1');
  const run = () => runBattery({ exec: 'sh script {seed}', cwd }, { ...QUICK, seed: '0x2', out: join(cwd, 'run') });
  assert.deepEqual(essentials((await run()).results), await rowsOn(seeded[1]));
  assert.equal((await run()).timings.resumedTests, 3);
  fs.appendFileSync(join(cwd, 'script'), ' | head -c 100000; cat /dev/zero');
  await assert.rejects(run(), /generator's source or output differs/);
  const noise = await runBattery({ exec: 'cat /dev/urandom # {seed}' }, { battery: 'fips', seed: 1 });
  assert.match(noise.notes[0], /other words each time/);
});

test('seeds are interleaved value by value, in any form', async () => {
  const mixed = (size) =>
    new Uint32Array(600).map(
      (_, i) => seeded[Math.floor(i / size) % 3][Math.floor(i / (3 * size)) * size + (i % size)],
    );
  const read = (exec, options) => readWords({ exec, cwd }, { interleave: '1..3', ...options }, [0n], 600);
  assert.deepEqual(await read('cat seed-{seed}'), [mixed(1)]);
  assert.deepEqual(await read('cat seed-{seed}', { width: 64 }), [mixed(2)]);
  assert.deepEqual(await read('od -An -v -tu4 -w4 seed-{seed}', { inputFormat: 'text' }), [mixed(1)]);
});

test('a seed is digits only, and is refused where none is taken', async () => {
  for (const [target, options] of [
    [{ exec: 'echo {seed}' }, { seed: '1; echo' }],
    [{ exec: 'echo {seed}' }, { seed: 2n ** 64n }],
    [{ exec: 'echo' }, { seed: 1 }],
    [{ file: 'seed-1', cwd }, { interleave: '1..2' }],
    [{}, {}],
    [{ exec: 'echo', file: 'seed-1' }, {}],
  ]) {
    await assert.rejects(runBattery(target, options), InputError);
  }
  assert.equal((await runBattery({ file: undefined, exec: 'cat seed-1', cwd }, { battery: 'fips' })).verdict, 'pass');
});

test('a command that fails after it has written enough gets a note', async () => {
  const run = (ending) => runBattery({ exec: `head -c 3000 seed-1; ${ending}`, cwd }, { battery: 'fips' });
  assert.match((await run('exit 7')).notes.join(), /exited with status 7/);
  assert.match((await run('kill -SEGV $$')).sourceFailure, /SIGSEGV/);
  assert.equal((await run('echo done >&2')).sourceFailure, undefined);
});
