// `prand check` must bite.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { shellWord } from '../../../dist/executors/shell.js';
import { newFailures } from '../../../dist/harness/check/judge.js';
import { check } from '../../../dist/index.js';
import { prand, root, scratch } from '../../support/common.js';
import { project } from '../../support/project.js';

const faulty = (args) => `${shellWord(process.execPath)} ${shellWord(join(root, 'test/support/faulty.js'))} ${args}`;

test('--init writes a config that works, and never replaces one', async () => {
  const cwd = scratch();
  assert.equal((await prand('check', { cwd })).status, 2);
  assert.equal((await prand('check --init', { cwd })).status, 0);
  assert.deepEqual(fs.readdirSync(cwd), ['prand.baseline.json', 'prand.config.json']);
  assert.equal((await prand('check --init', { cwd })).status, 2);
});

test('each planted fault exits 1 and is shown', async () => {
  const ours = (args) => ({ name: 'ours', exec: faulty(args), tests: [1] });
  const { configure, run } = project(ours('none 1'));
  assert.match((await run()).stderr, /prand check --update/);
  assert.equal((await run('--update')).status, 0);
  assert.equal((await run()).status, 0);
  const faults = {
    'stuck-bit 1': /new failure/,
    'short-period 1': /new failure/,
    'lcg 1': /new failure/,
    'none 2': /from the start: \d+.* became/,
    'one-word 1': /first among the 10000000 from word 0/,
  };
  for (const [fault, shown] of Object.entries(faults)) {
    configure(ours(fault));
    const result = await run();
    assert.equal(result.status, 1, fault);
    assert.match(result.text(), /the words changed/);
    assert.match(result.text(), shown);
  }
});

test('--update does not bless a failure that the config does not expect', async () => {
  const linear = { name: 'linear', generator: 'lfsr113', battery: 'rabbit', nb: '2^20', tests: [5] };
  const { cwd, configure, run } = project(linear);
  assert.equal((await run('--update')).status, 1);
  assert.deepEqual(fs.readdirSync(cwd), ['prand.config.json']);
  configure({ ...linear, expectedFailures: [5] });
  assert.deepEqual([(await run('--update')).status, (await run('--junit out.xml')).status], [0, 0]);
  assert.match(fs.readFileSync(join(cwd, 'out.xml'), 'utf8'), /tests="1" failures="0"/);
  configure({ ...linear, nb: '2^21' });
  assert.match((await run()).stderr, /another "nb"/);
});

test('a source that is not reproducible is judged statistically', async () => {
  const noisy = (fault) => ({ name: 'noise', exec: faulty(fault), tests: [1], reproducible: false });
  const { configure, run } = project(noisy('none'));
  assert.equal((await run()).status, 0);
  for (const fault of ['stuck-bit', 'short-period', 'lcg']) {
    configure(noisy(fault));
    assert.equal((await run()).status, 1, fault);
  }
  configure({ ...noisy('none'), reproducible: true });
  assert.match((await run('--update')).stderr, /other words each time/);

  const row = { test: 1, name: 'x', p: 1e-4, verdict: 'suspect' };
  const alarms = (...held) =>
    newFailures(
      { battery: 'crush', results: [row], retests: held.map((each) => ({ ...row, row: 0, held: each })) },
      [],
      false,
    ).length;
  assert.deepEqual([alarms(false), alarms(true, true, false), alarms(true, true, true)], [0, 0, 1]);
});

test('a config is read as people save it, and a mistake in it is named', async () => {
  const config = join(scratch(), 'my.json');
  const good =
    '{ // ours\r\n "cases": [{ "name": "a", "generator": "mrg32k3a", "stream": 9007199254740993, "battery": "fips", }] }';
  fs.writeFileSync(config, Buffer.from(`\ufeff${good}`, 'utf16le'));
  assert.equal((await check({ config, update: true })).cases[0].result.source.address.stream, '9007199254740993');
  const mistakes = [
    [good.replace('"fips"', '"fips", "seed": "random"'), /random seed .*"reproducible": false/],
    [Buffer.from(good.replace('fips', 'f\u00edps'), 'latin1'), /not UTF-8/],
    [good.replace('battery', 'batery'), /"batery" in case 1 .*did you mean battery/],
    [good.replace('cases', 'case'), /"case" in .*did you mean cases/],
    [good.replace('"fips"', '"fips", "stream": 1'), /line 2: the key "stream" is given twice/],
    [good.replace('"fips"', '"fips", "reproducible": "no"'), /"reproducible" in case 1/],
    [good.replace('"fips"', '"fips", "exec": "x"'), /exactly one of/],
    [good.replace('"a",', '"a"'), /line 2: not valid JSON \(comma expected\)/],
    ['['.repeat(1e5), /nested more than 16/],
    ['', /not valid JSON/],
  ];
  for (const [content, message] of mistakes) {
    fs.writeFileSync(config, content);
    await assert.rejects(check({ config }), message);
  }
});
