// `--code`: the user's C or C++, against the same words made here from SplitMix64's definition.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { InputError, loadRun, runBattery, RunError } from '../../../dist/index.js';
import { essentials, prand, root, scratch, shell, until } from '../../support/common.js';
import { halves, QUICK, readWords, rowsOn, splitMix } from '../../support/sources.js';

const cwd = scratch();
const EXAMPLE = { code: join(root, 'examples/mygen.c') };
const SPLITMIX = fs.readFileSync(EXAMPLE.code, 'utf8');
const values = splitMix(1n, 150000);

function saved(code, text) {
  fs.writeFileSync(join(cwd, code), text);
  return { code, cwd };
}

const fails = (promise, kind, message) =>
  assert.rejects(promise, (error) => assert.match(error.message, message) ?? error instanceof kind);

async function withEnvironment(variables, job) {
  const before = { ...process.env };
  Object.assign(process.env, variables);
  try {
    return await job();
  } finally {
    for (const name of Object.keys(variables)) delete process.env[name];
    Object.assign(process.env, before);
  }
}

test("every view has the p-values of the generator's words, for any jobs and from any word", async () => {
  for (const [jobs, options] of [
    [3, { skip: 7 }],
    [1, { view: 'high', reverseBits: true }],
    [2, { view: 'low', stock: true }],
  ]) {
    const result = await runBattery(EXAMPLE, { ...QUICK, ...options, jobs });
    assert.deepEqual(essentials(result.results), await rowsOn(values, { width: 64, ...options }));
    assert.deepEqual([result.timings.jobs, result.source.seed], [jobs, '1']);
  }
});

test('snapshots far along the stream have the right state, in any order', async () => {
  // The state after n values is the seed plus n steps.
  const step = 0x9e3779b97f4a7c15n;
  const starts = [90000000n, 5000000n, 90000001n, 40000000n];
  const read = await readWords(EXAMPLE, { seed: 5, view: 'high' }, starts, 3);
  const expected = starts.map((start) => halves(splitMix(5n + start * step, 3)).filter((_, i) => i % 2 === 1));
  assert.deepEqual(read, expected);
  const far = await runBattery(EXAMPLE, { ...QUICK, skip: 2 * 60000000, jobs: 2 });
  const rows = await rowsOn(splitMix(1n + 60000000n * step, 150000), { width: 64 });
  assert.deepEqual(
    far.results.map(({ p }) => p),
    rows.map((row) => row[2]),
  );
});

test('it takes static, inline and renamed functions, C++, a main, and names of the C library and the bridge', async () => {
  const [expected] = await readWords([values], { width: 64 }, [0n], 50);
  const clashing = SPLITMIX.replaceAll('state', 'budget').replace('uint64_t next(', 'uint64_t report(');
  const targets = [
    saved(
      'static.c',
      SPLITMIX.replace('void seed', 'static void seed').replace('uint64_t next', 'static inline uint64_t next'),
    ),
    saved(
      'inline.c',
      SPLITMIX.replace('static ', '')
        .replace('void seed', 'inline void seed')
        .replace('uint64_t next', 'inline uint64_t next'),
    ),
    saved("it's $(a) main.c", `${SPLITMIX}\nvoid elsewhere(void);\nint main(void) { elsewhere(); for (;;) next(); }`),
    { ...saved('names.c', `${clashing}\nuint64_t random(void) { return report(); }`), function: 'random' },
    saved(
      'heap.cpp',
      `#include <vector>\nnamespace inner {\n${SPLITMIX.replace('#include <stdint.h>', '')}}
       static std::vector<uint64_t> *held;
       void seed(uint64_t value) { inner::seed(value); held = new std::vector<uint64_t>{inner::next()}; }
       auto next() { auto value = held->back(); held->back() = inner::next(); return value; }`.replace(
        '<vector>',
        '<vector>\n#include <stdint.h>',
      ),
    ),
  ];
  for (const target of targets) assert.deepEqual(await readWords(target, {}, [0n], 50), [expected], target.code);

  assert.equal((await shell('cc -shared -fPIC -o lib.so "$FILE"', { cwd, env: { FILE: EXAMPLE.code } })).status, 0);
  assert.deepEqual(await readWords({ code: 'lib.so', cwd }, { width: 64 }, [0n], 50), [expected]);
  await fails(runBattery({ code: 'lib.so', cwd }, QUICK), InputError, /--width/);
  await fails(
    runBattery({ code: 'lib.so', cwd, function: 'other' }, { ...QUICK, width: 64 }),
    InputError,
    /no function named other/,
  );
});

test('32-bit values and doubles give the high halves, and what the code prints or sets changes nothing', async () => {
  const expected = await rowsOn(values, { width: 64, view: 'high' });
  const noisy = `#include <fenv.h>\n#include <stdio.h>\n${SPLITMIX}
    int32_t word(void) { static int calls; if (calls++ % 999 == 0) puts("{\\"event\\":\\"done\\"}"), fesetround(FE_UPWARD); return next() >> 32; }
    double unit(void) { return (next() >> 11) * 0x1p-53; }
    double wide(void) { static int calls; return calls++ < 3000000 ? unit() : 1; }`;
  const target = saved('noisy.c', noisy);
  for (const name of ['word', 'unit']) {
    assert.deepEqual(essentials((await runBattery({ ...target, function: name }, QUICK)).results), expected, name);
  }
  await fails(
    runBattery({ ...target, function: 'wide' }, { ...QUICK, skip: 3e6 }),
    InputError,
    /\[0, 1\), and returned 1/,
  );
  await fails(runBattery({ ...target, function: 'word' }, { ...QUICK, width: 64 }), InputError, /32-bit integers/);
});

test('a build follows its headers and CFLAGS, and a run notices that they changed', async () => {
  const target = saved('flags.c', `#include "step.h"\n${SPLITMIX.replace('0x9e3779b97f4a7c15', 'STEP + MORE')}`);
  const run = (more) =>
    withEnvironment({ CFLAGS: `-Wall -Wextra -Werror '-DMORE=(0 + ${more})'` }, () =>
      runBattery(target, { ...QUICK, out: join(cwd, 'flags') }),
    );
  saved('step.h', '#define STEP 0x9e3779b97f4a7c15');
  assert.deepEqual(essentials((await run(0)).results), await rowsOn(values, { width: 64 }));
  saved('step.h', '// A comment is no change.\n#define STEP 0x9e3779b97f4a7c15');
  assert.equal((await run(0)).timings.resumedTests, 3);
  await fails(run(2), InputError, /generator's source or output differs/);
  saved('step.h', '#define STEP (state == 77 ? 1 : 0x9e3779b97f4a7c15)');
  await fails(run(0), InputError, /generator's source or output differs/);
  await fails(
    withEnvironment({ CC: 'no-such-cc -O1' }, () => runBattery(target, QUICK)),
    RunError,
    /no-such-cc is not installed/,
  );
});

test('shards of it merge', async () => {
  const folders = ['1/2', '2/2'].map((shard) => [shard, join(scratch(), 'shard')]);
  for (const [shard, out] of folders) await runBattery(EXAMPLE, { ...QUICK, shard, out });
  assert.deepEqual(essentials(loadRun(...folders.map(([, out]) => out)).results), await rowsOn(values, { width: 64 }));
});

test('interleaved seeds take turns, also where the copies would share a state', async () => {
  const each = [4n, 5n, 6n].map((seed) => splitMix(seed, 50000));
  const mixed = values.map((_, i) => each[i % 3][Math.floor(i / 3)]);
  const result = await runBattery(EXAMPLE, { ...QUICK, interleave: '4..6', jobs: 2 });
  assert.deepEqual(essentials(result.results), await rowsOn(mixed, { width: 64 }));

  const libc = saved(
    'libc.c',
    '#include <stdlib.h>\nvoid seed(long s) { srand48(s); }\nint next(void) { return mrand48(); }',
  );
  const [[both], [one], [two]] = await Promise.all(
    [{ interleave: '1..2' }, { seed: 1 }, { seed: 2 }].map((options) => readWords(libc, options, [0n], 100)),
  );
  assert.deepEqual(
    both,
    both.map((_, i) => [one, two][i % 2][i >> 1]),
  );
});

test('a generator that does not repeat itself runs in order, with a note', async () => {
  const entropy = saved(
    'entropy.c',
    '#include <sys/random.h>\nunsigned next(void) { unsigned x; return getrandom(&x, 4, 0) ? x : 0; }',
  );
  const { timings, notes, results } = await runBattery(entropy, { ...QUICK, jobs: 2 });
  assert.deepEqual([timings.jobs, results.every(({ p }) => p !== null)], [1, true]);
  assert.match(notes.join(), /other values each time/);
});

test('mistakes are status 2, and a crash, an exit or a hang is status 3', async () => {
  const late = (action) =>
    `#include <stdlib.h>\n#include <stdio.h>\n${SPLITMIX.replace('  return z', `  if (++calls == 2000000) { ${action}; }\n  return z`).replace('state;', 'state, calls;')}`;
  const cases = [
    ['int next(void) { return oops }', '', 2, /does not compile:\n.*error: .*oops/s],
    ['int other(void) { return 1; }', '', 2, /--function names another/],
    ['static int seed = 1; int next(void) { return seed++; }', '--seed 2', 2, /takes no seed/],
    ['void seed(int a, int b) {} int next(void) { return 1; }', '', 2, /must be void seed\(uint64_t\)/],
    [SPLITMIX, '--seed 1 --interleave 1..2', 2, /drop --seed/],
    [SPLITMIX, '--interleave 1..257', 2, /at most 256/],
    [SPLITMIX, '--function next();x', 2, /name of a function/],
    [
      'void seed(long s) { *(volatile int *)0 = 1; } int next(void) { return 1; }',
      '',
      3,
      /crashed with SIGSEGV in seed/,
    ],
    [late('abort()'), '', 3, /crashed with SIGABRT in next/],
    [late('puts("no more"); exit(0)'), '', 3, /called exit\(0\) in next\(\).*no more/],
    [late('for (volatile int i = 1; i;) {}'), '', 3, /hangs in next/],
  ];
  for (const [text, flags, status, message] of cases) {
    const { code } = saved('case.c', text);
    const run = await prand(`crush --code ${code} --tests 8 --json ${flags}`.trim(), {
      cwd,
      env: { PRAND_HANG_SECONDS: '2' },
    });
    assert.match(run.stderr, message);
    assert.deepEqual([run.status, run.text()], [status, ''], run.stderr);
  }
});

test('no process and no folder is left after kill -9', async () => {
  const TMPDIR = scratch();
  const running = prand(['crush', '--code', EXAMPLE.code, '--battery', 'crush', '--jobs', '2'], {
    cwd,
    env: { TMPDIR },
  });
  const servers = async () => (await shell('pgrep -f "serve $TMPDIR/[p]rand" | wc -l', { env: { TMPDIR } })).json();
  await until(async () => (await servers()) > 6, 'snapshots and workers run');
  running.child.kill('SIGKILL');
  await until(async () => (await servers()) === 0 && fs.readdirSync(TMPDIR).length === 0, 'all have ended', 20);
});
