// `prand setup testu01 --from`. The source here stands in for TestU01's: it has the same layout and the same build
// steps, and compiles a thin library around the installed one. With PRAND_TESTU01_SOURCE set, that source is built too.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { findTestU01 } from '../../dist/harness/batteries/testu01/locate.js';
import { MODULES } from '../../dist/setup/testu01-builds.js';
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

/** As Debian repacks it: no configure, and headers that only the source's own tool can take from the manual. */
function repackedSource() {
  const [tree, libraries] = [standInSource('SHIFT'), scratch()];
  const write = (name, text) => fs.writeFileSync(join(tree, name), text, { flag: 'a' });
  for (const name of ['configure', 'Makefile.in']) fs.rmSync(join(tree, name));
  for (const [folder, names] of Object.entries(MODULES)) {
    fs.mkdirSync(join(tree, folder), { recursive: true });
    for (const name of names) write(`${folder}/${name}.c`, '\n');
  }
  const battery = join(tree, 'testu01/bbattery.c');
  fs.writeFileSync(battery, `#include "config.h"\n#include "gdef.h"\n${fs.readFileSync(battery)}`);
  write('mylib/gdef.tex', 'Prose.\n#include "gdefconf.h"\nMore prose.\n#define SHIFT (HAVE_LONG_LONG - 1)\n');
  write(
    'mylib/tcode.c',
    `#include <stdio.h>
    int main(int count, char **paths) {
      FILE *from = fopen(paths[1], "r"), *to = fopen(paths[2], "w");
      for (char line[256]; fgets(line, sizeof line, from);) if (*line == '#') fputs(line, to);
    }`,
  );
  fs.renameSync(join(tree, 'libtestu02.so.0'), join(libraries, 'libtestu02.so.0'));
  const path = `${libraries}:${dirname(installed)}`;
  return [tree, { LDFLAGS: `-Wl,--no-as-needed ${libraries}/libtestu02.so.0 -ldl`, LD_LIBRARY_PATH: path }];
}

function newCache(more) {
  const env = { XDG_CACHE_HOME: join(scratch(), 'my cache'), PRAND_TESTU01: '', ...more };
  return (...args) => prand(args, { env });
}

async function assertAgrees(from, env) {
  const run = newCache(env);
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

test('a source with no configure script, or with one that fails, builds with the compiler alone', async () => {
  const [tree, env] = repackedSource();
  await shell('tar -cJf source.orig.tar.xz TestU01*', { cwd: dirname(tree) });
  await assertAgrees(join(dirname(tree), 'source.orig.tar.xz'), env);
  fs.writeFileSync(join(tree, 'configure'), 'exit 1');
  await assertAgrees(tree, env);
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
