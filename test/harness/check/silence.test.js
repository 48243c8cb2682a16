// `prand check` never passes in silence, and one case never hides another.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root, wordsOf } from '../../support/common.js';
import { project } from '../../support/project.js';

const fips = (name, source) => ({ name, battery: 'fips', ...source });
const sound = fips('sound', { generator: 'gm55' });

test('a record that no case is compared with fails until --update', async () => {
  const { configure, run } = project(sound, fips('other', { generator: 'gm29' }));
  await run('--update');
  for (const rest of [[], [fips('other', { generator: 'gm29', reproducible: false })]]) {
    configure(sound, ...rest);
    const { status, text } = await run();
    assert.deepEqual([status, /FAIL +other \(left in the baseline\)/.test(text())], [1, true]);
  }
  assert.deepEqual([(await run('--update')).status, (await run()).status], [0, 0]);
});

test('a case that cannot fail is refused, and single statistics can be expected', async () => {
  const zeros = (expectedFailures) => fips('zeros', { exec: 'cat /dev/zero', reproducible: false, expectedFailures });
  const { configure, run } = project(zeros([1]));
  const refused = async (message) => {
    const { status, stderr } = await run();
    assert.deepEqual([status, message.test(stderr)], [2, true], stderr);
  };
  await refused(/cannot fail/);
  configure({ name: 'doubted', generator: 'gm55', battery: 'dieharder', tests: [5, 14], reproducible: false });
  await refused(/cannot fail/);
  configure({ ...sound, reproducible: false, expectedFailures: ['Monobt'] });
  await refused(/did you mean Monobit/);
  configure(zeros(['1:Monobit', 'poker']));
  const { status, text } = await run();
  assert.deepEqual([status, /Monobit|Poker/.test(text()), /Longest run of 0/.test(text())], [1, false, true]);
});

test('a generator that varies only later, or only with the second, is not recorded', async () => {
  const { cwd, configure, run } = project();
  fs.writeFileSync(join(cwd, 'words'), wordsOf('gm55', {}, 5000));
  for (const exec of ['head -c 2400 words; cat /dev/urandom', 'head -c 2400 words; date +%s; cat words']) {
    configure(fips('varies', { exec }));
    const { status, stderr } = await run('--update');
    assert.deepEqual([status, /other words each time/.test(stderr)], [2, true], exec);
  }
});

test('every case is reported, in JUnit too, and no older report is left', async () => {
  const file = fips('file', { file: 'words' });
  const { cwd, configure, run } = project(sound, file);
  const junit = () => fs.readFileSync(join(cwd, 'out.xml'), 'utf8');
  fs.writeFileSync(join(cwd, 'words'), wordsOf('gm55', {}, 700));
  assert.equal((await run('--update --junit out.xml')).status, 0);
  fs.rmSync(join(cwd, 'words'));
  assert.equal((await run()).status, 2);
  configure({ ...sound, stream: 1 }, file);
  assert.equal((await run('--junit out.xml')).status, 1);
  assert.match(junit(), /tests="2" failures="1" errors="1".*the words changed.*cannot read/s);
  configure({ name: 'broken' });
  assert.equal((await run('--junit out.xml')).status, 2);
  assert.match(junit(), /tests="1" failures="0" errors="1".*exactly one of/s);
});

test('a command that stalls times out, and one that fails late is no pass', async () => {
  const noise = (name, rest) => fips(name, { reproducible: false, ...rest });
  const { run } = project(
    noise('stalls', { exec: 'sleep 600', timeout: 0.5 }),
    noise('dies', { exec: 'head -c 30000 /dev/urandom; exit 7' }),
  );
  const { status, json } = await run('--json');
  assert.equal(status, 3);
  assert.match(
    json()
      .cases.map(({ problems }) => problems)
      .join('\n'),
    /timed out.*\n.*status 7/,
  );
});

test("the user's code and module are cases, and a change in them is a regression", async () => {
  const own = (seed) => [
    fips('c', { code: 'mygen.c', function: 'next', seed }),
    fips('js', { module: 'mygen.mjs', seed }),
  ];
  const { cwd, configure, run } = project(...own(7));
  for (const name of ['mygen.c', 'mygen.mjs']) fs.copyFileSync(join(root, 'examples', name), join(cwd, name));
  assert.deepEqual([(await run('--update')).status, (await run()).status], [0, 0]);
  configure(...own(8));
  const { status, text } = await run();
  assert.deepEqual([status, text().match(/the words changed/g).length], [1, 2]);
});

test('a p-value that moves on the same words is a regression', async () => {
  const { cwd, run } = project({ name: 'a', generator: 'gm55', battery: 'alphabit', nb: 2 ** 16, tests: [5] });
  await run('--update');
  const path = join(cwd, 'prand.baseline.json');
  const baseline = JSON.parse(fs.readFileSync(path, 'utf8'));
  baseline.cases[0].results[0].p += 1e-7;
  fs.writeFileSync(path, JSON.stringify(baseline));
  const { status, text } = await run();
  assert.deepEqual([status, /test 5 .*: p was/.test(text())], [1, true]);
});
