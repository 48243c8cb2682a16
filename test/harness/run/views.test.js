// `--view all`, and sweeps of the user's own generator.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { loadRun, openStream, reproduceCommand, runBattery, sweep } from '../../../dist/index.js';
import { essentials, PRAND, prand, root, scratch, shell, wordsOf } from '../../support/common.js';
import { QUICK, rowsOn, splitMix } from '../../support/sources.js';

const cwd = scratch();
const FLAGS = '--battery rabbit --nb 2^19 --tests 11,20,21';

test('every view runs, a flaw in one fails them all, and the folder reports the same', async () => {
  // Only the low halves are biased.
  const values = splitMix(1n, 60000).map((value) => value | 1n);
  fs.writeFileSync(join(cwd, 'values'), values);
  const run = await prand(
    `crush --file values --width 64 --view all ${FLAGS} --out all --json --html all/page.html --junit all.xml`,
    { cwd },
  );
  const { schema, verdict, runs, expectedSuspects } = run.json();
  assert.deepEqual([run.status, schema, verdict, expectedSuspects], [1, 1, 'fail', 6 * 4 * 0.002]);
  assert.deepEqual(
    runs.map(({ source, verdict }) => [source.view, source.reverseBits, verdict === 'fail']),
    ['both', 'high', 'low'].flatMap((view) => [undefined, true].map((reversed) => [view, reversed, view !== 'high'])),
  );
  assert.deepEqual(essentials(runs[3].results), await rowsOn(values, { width: 64, view: 'high', reverseBits: true }));
  assert.equal(fs.readFileSync(join(cwd, 'all.xml'), 'utf8').match(/<testsuite /g).length, 6);
  fs.writeFileSync(join(cwd, 'all.json'), run.bytes);
  for (const path of ['all', 'all.json'])
    assert.deepEqual((await prand(`report ${path} --json`, { cwd })).json(), run.json());
  assert.deepEqual((await shell(`cat all.json | ${PRAND} report /dev/stdin --json`, { cwd })).json(), run.json());
  assert.match(
    (await prand('report all', { cwd })).text(),
    /low half, reversed +fail.*4 of 6 views failed.*predicts 0\.048/s,
  );
});

test('32-bit values have two views, and a pipe has none', async () => {
  assert.equal((await runBattery(openStream('gm55'), { battery: 'fips', view: 'all' })).runs.length, 2);
  assert.equal((await prand('crush --stdin --view all')).status, 2);
});

test('a sweep runs each seed of the code, resumes, keeps the passing seeds, and notices a change', async () => {
  const source = fs.readFileSync(join(root, 'examples/mygen.c'), 'utf8');
  // Seed 3 gives zeros.
  fs.writeFileSync(
    join(cwd, 'gen.c'),
    source
      .replace('return z ^', 'return dead ? 0 : z ^')
      .replace('state;', 'state, dead;')
      .replace('= value;', '= value, dead = value == 3;'),
  );
  const run = () =>
    prand('sweep --code gen.c --seeds 2..4 --battery rabbit --nb 2^19 --tests 11,21 --json --keep-passing good', {
      cwd,
    });
  const first = await run();
  assert.deepEqual([first.status, fs.readFileSync(join(cwd, 'good'), 'utf8')], [1, '2\n4\n']);
  assert.deepEqual(
    essentials(first.json().runs[2].results),
    await rowsOn(splitMix(4n, 20000), { width: 64, tests: [11, 21] }),
  );
  assert.deepEqual((await run()).json().runs, first.json().runs);
  const out = join(cwd, 'prand-runs', ...fs.readdirSync(join(cwd, 'prand-runs')));
  fs.writeFileSync(join(cwd, 'gen.c'), source);
  await assert.rejects(
    sweep({ code: 'gen.c', cwd }, { ...QUICK, tests: [11, 21], seeds: '2..4', out }),
    /generator's source or output differs/,
  );
});

test('a sweep with a random seed tells it, and resumes with it', async () => {
  const run = () => prand('sweep philox --streams 0..1 --seed random --battery fips --out drawn --json', { cwd });
  const [first, second] = [await run(), await run()];
  assert.match(first.stderr, new RegExp(`drew --seed ${first.json().address.seed}`));
  assert.deepEqual(second.json().runs, first.json().runs);
});

test("each seed's form is found as crush finds it, and a seed that cannot be read is named", async () => {
  const words = wordsOf('philox4x32', {}, 3000);
  const text = (bits) =>
    `type: d\ncount: 3000\nnumbit: ${bits}\n${words.map((word) => word >>> (32 - bits)).join('\n')}\n`;
  [text(32), text(24), words].forEach((content, i) => fs.writeFileSync(join(cwd, `form-${i + 1}`), content));
  const target = { exec: 'cat form-{seed}', cwd };
  const swept = await sweep(target, { battery: 'fips', seeds: '1..3', out: join(cwd, 'forms') });
  const runs = [...swept.runs()];
  assert.equal(swept.counts.pass, 3);
  for (const seed of [1, 2, 3])
    assert.deepEqual(runs[seed - 1].results, (await runBattery(target, { battery: 'fips', seed })).results);
  fs.writeFileSync(join(cwd, 'form-4'), `type: d\ncount: 3000\nnumbit: 8\n${words.join('\n')}\n`);
  await assert.rejects(sweep(target, { battery: 'fips', seeds: '3..4', out: join(cwd, 'unread') }), {
    name: 'InputError',
    message: /^seed 4: /,
  });
});

test("a sweep stops if its command's script changes under it", async () => {
  const script = join(cwd, 'gen.sh');
  fs.writeFileSync(join(cwd, 'words'), wordsOf('philox4x32', {}, 3000));
  fs.writeFileSync(script, 'cat words\n');
  const onRun = () => fs.appendFileSync(script, '# edited\n');
  await assert.rejects(
    sweep(
      { exec: 'sh gen.sh {seed}', cwd },
      { battery: 'fips', seeds: '1..2', jobs: 1, out: join(cwd, 'edited'), onRun },
    ),
    /seed 2: the generator's source has changed/,
  );
});

test('a shared library of 32-bit values is swept, and named with its width', async () => {
  const source =
    'static unsigned x; void seed(unsigned long s) { x = s; } unsigned next(void) { return x = 69069 * x + 1; }';
  assert.equal((await shell('cc -shared -fPIC -o lcg.so -x c -', { cwd, input: source })).status, 0);
  const swept = await sweep(
    { code: 'lcg.so', cwd },
    { battery: 'fips', width: 32, seeds: '1..2', out: join(cwd, 'lcg') },
  );
  const [, run] = swept.runs();
  assert.match(reproduceCommand(run, run.results[0]), /--code lcg.so --seed 2 --width 32 /);
});

test('shards of files that differ in one byte are not merged', async () => {
  const words = wordsOf('philox4x32', {}, 2 ** 22);
  const shard = (i) => {
    fs.writeFileSync(join(cwd, 'sharded'), words);
    return runBattery({ file: 'sharded', cwd }, { ...QUICK, shard: `${i}/2`, out: join(cwd, `shard-${i}`) });
  };
  const merged = () => loadRun(join(cwd, 'shard-1'), join(cwd, 'shard-2'));
  await shard(1);
  await shard(2);
  assert.equal(merged().verdict, 'pass');
  // This word lies between the pieces of the file's fingerprint.
  words[40000] ^= 1;
  fs.rmSync(join(cwd, 'shard-2'), { recursive: true });
  await shard(2);
  assert.throws(merged, /content of the input differs/);
});
