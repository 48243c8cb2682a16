// `prand setup testu01 --from`. The source here stands in for TestU01's: it has the same layout and the same build
// steps, and compiles a thin library around the installed one. With PRAND_TESTU01_SOURCE set, that source is built too.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { findTestU01 } from '../../dist/harness/batteries/testu01/locate.js';
import { essentials, fixture, prand, scratch, shell } from '../support/common.js';

const { library } = await findTestU01();
const installed = library.startsWith('/')
  ? library
  : (await shell(`/sbin/ldconfig -p | awk '$1 == "${library}" { print $NF; exit }'`)).text().trim();

/** `shift` makes the library's poker test look at other bits than it is asked to. */
function standInSource(shift) {
  const tree = join(scratch(), 'TestU01 1.2.3');
  fs.mkdirSync(join(tree, 'testu01'), { recursive: true });
  const files = {
    // Under another name, since the stand-in takes its own.
    'libtestu02.so.0': Buffer.from(
      fs.readFileSync(installed, 'latin1').replaceAll('libtestu01.so', 'libtestu02.so'),
      'latin1',
    ),
    'testu01/bbattery.c': `#define _GNU_SOURCE
      #include <dlfcn.h>
      typedef void Test(void *, void *, long, long, int, int, int);
      void sknuth_SimpPoker(void *generator, void *result, long N, long n, int r, int d, int k) {
        ((Test *)dlsym(RTLD_NEXT, "sknuth_SimpPoker"))(generator, result, N, n, r + ${shift}, d, k);
      }`,
    configure: `for word; do case $word in --prefix=*|CFLAGS=*) echo "\${word#--}";; esac; done | cat - Makefile.in > Makefile`,
    'Makefile.in': [
      'libtestu01.so.0: testu01/bbattery.c',
      `\t$(CC) $(CFLAGS) -shared -fPIC $< -Wl,--no-as-needed libtestu02.so.0 -ldl -o $@`,
      'install:',
      `\tmkdir -p $(DESTDIR)$(prefix)/lib && cp *.so.0 '${dirname(installed)}'/libtestu01[mp]*.so.0 $(DESTDIR)$(prefix)/lib\n`,
    ].join('\n'),
  };
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(join(tree, name), content);
  return tree;
}

function newCache() {
  const env = { XDG_CACHE_HOME: join(scratch(), 'my cache'), PRAND_TESTU01: '' };
  return (...args) => prand(args, { env });
}

async function assertAgrees(from) {
  const run = newCache();
  const { status, stderr, text } = await run('setup', 'testu01', '--from', from);
  assert.equal(status, 0, stderr);
  assert.match(text(), /my cache\/prand\/testu01-source-/);
  assert.doesNotMatch(stderr, /differ/);
  const { results } = (await run('crush', 'gm55', '--json')).json();
  assert.deepEqual(essentials(results), essentials(fixture('smallcrush-gm55').results));
}

test('a zip file builds, and gives the stock p-values with the fast tests', async () => {
  const cwd = dirname(standInSource(0));
  await shell('python3 -m zipfile -c source.zip TestU01*', { cwd });
  await assertAgrees(join(cwd, 'source.zip'));
});

test('a library that disagrees with the fast tests runs its own code', async () => {
  const [run, tree] = [newCache(), standInSource(1)];
  const before = fs.readdirSync(tree);
  assert.match((await run('setup', 'testu01', '--from', tree)).stderr, /differ in SimpPoker, so .* as with --stock/);
  assert.deepEqual(fs.readdirSync(tree), before);
  assert.match((await run('doctor')).text(), /runs as with --stock/);
  const [usual, stock] = await Promise.all(
    [[], ['--stock']].map((more) => run('crush', 'gm55', '--tests', '4', '--json', ...more)),
  );
  assert.equal(usual.json().results[0].p, stock.json().results[0].p);
});

test('a source that does not compile names its log, and installs nothing', async () => {
  const [run, cwd] = [newCache(), dirname(standInSource('undeclared'))];
  await shell('tar -czf source.tgz TestU01*', { cwd });
  const { status, stderr } = await run('setup', 'testu01', '--from', join(cwd, 'source.tgz'));
  assert.equal(status, 3);
  const log = /see its log, (.*)/.exec(stderr)[1];
  assert.match(fs.readFileSync(log, 'utf8'), /undeclared/);
  assert.equal(fs.readdirSync(dirname(log)).length, 1);
});

if (process.env.PRAND_TESTU01_SOURCE) {
  test("TestU01's real source", () => assertAgrees(process.env.PRAND_TESTU01_SOURCE));
}
