import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { cString } from '../../dist/export/c-text.js';
import { exportLibrary } from '../../dist/export/export.js';
import { InputError } from '../../dist/index.js';
import { parameterLines, prand, root, scratch } from '../support/common.js';
import { STATUS } from '../support/export/build.js';

const ONE = { generators: ['lfsr113'] };
const read = (...path) => fs.readFileSync(join(...path), 'utf8');
const rejects = (promise, message) =>
  assert.rejects(promise, (error) => error instanceof InputError && message.test(error.message), String(message));

function parameterFile(lines) {
  const path = join(scratch(), 'sets.csv');
  fs.writeFileSync(path, lines.join('\n'));
  return path;
}

test("an export holds the addon's kernels unchanged, and only the chosen generators", async () => {
  const folder = join(scratch(), 'new/lib');
  const { files, generators } = await exportLibrary(folder, { generators: ['Philox', 'taus113', 'lfsr113'] });
  assert.deepEqual(generators, ['lfsr113', 'philox4x32']);
  const kernels = files.filter((path) => path.startsWith('kernels/'));
  assert.ok(kernels.includes('kernels/generators/kernels.cpp'));
  for (const path of kernels) assert.equal(read(folder, path), read(root, path), path);
  assert.deepEqual(fs.readdirSync(join(folder, 'include/prand/classic')), ['lfsr113.h']);
  assert.doesNotMatch(read(folder, 'generated/catalog.c') + read(folder, 'include/prand/device/generators.h'), /gm55/);
});

test('exporting again updates a folder, and leaves what is right or was built there', async () => {
  const folder = scratch();
  await exportLibrary(folder, { generators: ['lfsr113', 'gm19'] });
  fs.mkdirSync(join(folder, 'build'));
  fs.writeFileSync(join(folder, 'build/CMakeCache.txt'), 'kept');
  fs.writeFileSync(join(folder, 'include/prand.h'), 'older');
  fs.rmSync(join(folder, 'LICENSE'));
  const { changed, files } = await exportLibrary(folder, ONE);
  for (const path of ['include/prand.h', 'LICENSE', 'include/prand/classic/gm19.h'])
    assert.ok(changed.includes(path), path);
  assert.ok(!changed.includes('CMakeLists.txt'));
  assert.deepEqual(fs.readdirSync(join(folder, 'include/prand/classic')), ['lfsr113.h']);
  assert.equal(read(folder, 'include/prand.h'), read(root, 'kernels/c/include/prand.h'));
  assert.equal(read(folder, 'build/CMakeCache.txt'), 'kept');
  assert.deepEqual(JSON.parse(read(folder, 'prand-export.json')), { schema: 1, files });
  assert.deepEqual((await exportLibrary(folder, ONE)).changed, []);
});

test('a folder with other files is refused and left as it was', async () => {
  const folder = scratch();
  fs.writeFileSync(join(folder, 'README.md'), 'mine');
  await rejects(exportLibrary(folder, ONE), /holds other files, such as "README.md"; choose an empty or new one/);
  await rejects(exportLibrary(join(folder, 'README.md'), ONE), /cannot use the folder .*not a directory/);
  assert.deepEqual(fs.readdirSync(folder), ['README.md']);

  const earlier = scratch();
  await exportLibrary(earlier, ONE);
  fs.writeFileSync(join(earlier, 'library/mine.c'), '');
  await rejects(exportLibrary(earlier, ONE), /such as "library\/mine.c"; move them out/);
  fs.rmSync(join(earlier, 'library/mine.c'));
  fs.rmSync(join(earlier, 'README.md'));
  fs.symlinkSync(join(folder, 'README.md'), join(earlier, 'README.md'));
  await rejects(exportLibrary(earlier, ONE), /such as "README.md"/);
  assert.equal(read(folder, 'README.md'), 'mine');
});

test('a bad choice writes nothing', async () => {
  const folder = join(scratch(), 'lib');
  const [line] = parameterLines();
  for (const [options, message] of [
    [{ generators: ['gm5'] }, /unknown generator "gm5"/],
    [{ generators: 'gm55' }, /must be a list/],
    [{ generator: 'gm55' }, /unknown key "generator"/],
    [{ generators: ['mtgp32'] }, /give --params FILE/],
    [{ ...ONE, params: parameterFile([line]) }, /none of these generators takes --params/],
    [{ ...ONE, skipBits: 577 }, /from 64 to 576/],
    [{ generators: ['mtgp32'], params: parameterFile([line, line.replace(/^"\w{8}/, '"00000000')]) }, /damaged/],
    [
      {
        generators: ['mtgp32'],
        params: parameterFile(Array(1200).fill(parameterLines().find((each) => /,3217,/.test(each)))),
        skipBits: 576,
      },
      /34 MiB.*fewer rows/,
    ],
  ]) {
    await rejects(exportLibrary(folder, options), message);
  }
  await assert.rejects(exportLibrary(folder, { ...ONE, signal: AbortSignal.abort() }), { name: 'AbortError' });
  assert.ok(!fs.existsSync(folder));
});

test('the command says what it did, and refuses with status 2', async () => {
  const cwd = scratch();
  const first = await prand(['export', 'my lib', 'gm19', 'xorwow', '--json'], { cwd });
  assert.deepEqual([first.status, first.json().generators], [0, ['gm19', 'xorwow']]);
  assert.match(first.stderr, /now has the library, with 2 generators\n.*cmake -S 'my lib' -B 'my lib\/build'/);
  const { status, stderr, text } = await prand('export . gm19', { cwd });
  assert.deepEqual([status, text(), /holds other files/.test(stderr)], [2, '', true]);
});

test('text stays text in C', () => {
  assert.equal(cString('a"\\??/\né1'), String.raw`"a\"\\\?\?/\012\303\2511"`);
});

test('Fortran has the statuses of C', () => {
  const found = read(root, 'kernels/c/fortran/prand.f90').matchAll(/PRAND_(?:ERROR_)?(\w+) = (\d+)/g);
  const inFortran = Array.from(found, ([, name, value]) => [name, Number(value)]);
  assert.deepEqual(inFortran, Object.entries(STATUS));
});
