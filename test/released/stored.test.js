// Stored data keeps opening: everything in fixtures/released was written by a released version.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { integers, openStream, reproduceCommand } from '../../dist/index.js';
import { essentials, fixture, PRAND, prand, root, scratch, shell, wordsOf } from '../support/common.js';

const stored = (name) => fixture(`released/0.1.1/${name}`);

/** A copy, since resuming writes into a folder. */
function released() {
  const cwd = scratch();
  fs.cpSync(join(root, 'fixtures/released/0.1.1'), cwd, { recursive: true });
  return cwd;
}

/** The path of every key, with the items of a list merged. */
function keysOf(value, prefix = '') {
  if (Array.isArray(value)) return value.flatMap((item) => keysOf(item, `${prefix}[]`));
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, item]) => [`${prefix}.${key}`, ...keysOf(item, `${prefix}.${key}`)]);
}

test('addresses give the same words', () => {
  for (const { address, next } of stored('addresses')) {
    assert.deepEqual([...openStream(address).fill(new Uint32Array(next.length))], next, JSON.stringify(address));
  }
});

test('a result, a run folder and a sweep folder render whole', async () => {
  const cwd = released();
  for (const [path, title] of [
    ['result.json', /Alphabit/],
    ['run', /Alphabit/],
    ['sweep', /philox4x32/],
  ]) {
    const report = await prand(`report ${path} --html page.html --junit junit.xml`, { cwd });
    assert.equal(report.status, 0, report.stderr);
    for (const text of [report.text(), ...['page.html', 'junit.xml'].map((name) => fs.readFileSync(join(cwd, name)))]) {
      assert.match(String(text), title);
    }
  }
  assert.deepEqual((await prand('report result.json --json', { cwd })).json(), stored('result'));
  assert.deepEqual((await prand('report run --json', { cwd })).json(), stored('run/result'));
  assert.equal((await prand('report sweep --json', { cwd })).json().runs.length, 4);
});

test('the JSON of a sweep keeps its keys, and its folder resumes', async () => {
  const cwd = released();
  fs.rmSync(join(cwd, 'sweep/runs/stream-1-seed-2.json'));
  const run = await prand(
    'sweep philox --streams 0..1 --seeds 1..2 --battery alphabit --nb 2^16 --tests 1,2 --out sweep --json',
    { cwd },
  );
  assert.equal(run.status, 0, run.stderr);
  const keys = new Set(keysOf(run.json()));
  assert.deepEqual(
    keysOf(stored('sweep')).filter((key) => !keys.has(key)),
    [],
  );
});

test('an unfinished run resumes to the same p-values', async () => {
  const run = await prand('crush gm55 --stream 3 --battery alphabit --nb 2^20 --out run-unfinished --json', {
    cwd: released(),
  });
  assert.equal(run.status, 0, run.stderr);
  assert.deepEqual(essentials(run.json().results), essentials(stored('result').results));
  assert.equal(run.json().timings.resumedTests, 3);
});

test('a config and its baseline pass', async () => {
  const cwd = released();
  fs.writeFileSync(join(cwd, 'prand'), `#!/bin/sh\nexec ${PRAND} "$@"\n`, { mode: 0o755 });
  await prand('gen philox --seed 9 --count 2^16 -o words.bin', { cwd });
  const run = await prand('check --json', { cwd, env: { PATH: `${cwd}:${process.env.PATH}` } });
  assert.equal(run.status, 0, run.stderr + run.text());
  assert.equal(run.json().cases.length, 4);
});

test('a parameter file is read', () => {
  const { next } = stored('addresses').find(({ address }) => address.generator === 'mtgp32');
  assert.deepEqual([...wordsOf('mtgp32', { params: join(released(), 'sets.csv'), seed: 3, skip: 1 }, 4)], next);
});

test('narrow values keep their old place in a folder and a baseline, until --update', async () => {
  const cwd = join(scratch(), 'narrow');
  fs.mkdirSync(cwd);
  const values = integers(0, 2 ** 24 - 1).fill(openStream('philox4x32', { seed: 5 }), new Uint32Array(5000));
  const files = { '24.bin': values, '24.txt': `type: d\ncount: 5000\nnumbit: 24\n${values.join('\n')}\n` };
  for (const [name, content] of Object.entries(files)) {
    fs.writeFileSync(join(cwd, name), content);
    // Version 0.1.1 knew a file by its time.
    fs.utimesSync(join(cwd, name), 1.7e9, 1.7e9);
  }
  fs.cpSync(join(root, 'fixtures/released/0.1.1/narrow'), cwd, { recursive: true });
  const crush = async (flags) =>
    (await prand(`crush ${flags} --battery rabbit --nb 2^16 --tests 11,12 --json`, { cwd })).json();
  for (const [out, source] of [
    ['binary', '--file 24.bin --bits 24'],
    ['text', '--file 24.txt --input-format text'],
  ]) {
    const earlier = stored(`narrow/${out}/result`);
    fs.rmSync(join(cwd, out, 'test-012.json'));
    const again = (
      await shell(`${reproduceCommand(earlier, earlier.results[0]).replace('prand', PRAND)} --json`, { cwd })
    ).json();
    assert.equal(again.results[0].p, earlier.results[0].p);
    for (const resumedTests of [1, 2]) {
      const { results, timings, notes } = await crush(`${source} --out ${out}`);
      assert.deepEqual([essentials(results), timings.resumedTests], [essentials(earlier.results), resumedTests]);
      assert.match(notes.join(), /0\.1\.1/);
    }
    assert.equal((await crush(`${source} --skip 0 --out new-${out}`)).source.align, 'packed');
  }
  const check = async (flags) => (await prand(`check --json${flags}`, { cwd })).json().cases[0];
  const [kept, updated, after] = [await check(''), await check(' --update'), await check('')];
  assert.deepEqual(
    [kept, updated, after].map(({ verdict, result }) => [verdict, result.source.align]),
    ['top', 'packed', 'packed'].map((align) => ['pass', align]),
  );
});
