// Finding and getting TestU01.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sourcesWithTestU01 } from '../../dist/setup/apt-sources.js';
import { prand, scratch, shell } from '../support/common.js';

test('without TestU01, crush says how to get it', async () => {
  const { status, stderr } = await prand('crush gm55', { env: { PRAND_TESTU01: scratch() } });
  assert.deepEqual([status, /no libtestu01\S* in it/.test(stderr)], [3, true]);
});

test("setup copies only the distribution's own apt source, in either form", () => {
  const debian = 'ID=debian\nVERSION_CODENAME=bookworm\n';
  const oneLine =
    '# deb http://old.example/debian bookworm main\ndeb cdrom:[Debian 12]/ bookworm main\ndeb [arch=amd64 signed-by=/k] http://m.example/debian bookworm main contrib # ours\ndeb-src http://m.example/debian bookworm main\ndeb http://vendor.example stable main\n';
  assert.deepEqual(sourcesWithTestU01([{ name: 'a.list', text: oneLine }], debian), [
    { name: 'a.list', text: 'deb [arch=amd64 signed-by=/k] http://m.example/debian bookworm main non-free\n' },
  ]);
  const deb822 =
    'Types: deb deb-src\n# note\nURIs: http://m.example/ubuntu\nSuites: noble noble-updates\nComponents: main\n universe\nSigned-By:\n KEY\n .\n MORE\n\nEnabled: no\nTypes: deb\nURIs: http://off.example\nSuites: noble\nComponents: main\n';
  assert.deepEqual(
    sourcesWithTestU01(
      [{ name: 'u.sources', text: deb822 }],
      'ID=linuxmint\nID_LIKE="ubuntu debian"\nVERSION_CODENAME=wilma\nUBUNTU_CODENAME=noble\n',
    ),
    [
      {
        name: 'u.sources',
        text: 'Types: deb\nSuites: noble\nComponents: main multiverse\nURIs: http://m.example/ubuntu\nSigned-By:\n KEY\n .\n MORE\n\n',
      },
    ],
  );
  assert.deepEqual(sourcesWithTestU01([], 'ID=fedora\n'), []);
});

test('--from refuses what is not the source of TestU01', async () => {
  const cwd = scratch();
  await shell('mkdir empty && echo text > notes.txt && tar -czf other.tgz notes.txt', { cwd });
  for (const [from, message] of [
    ['absent', /cannot read "absent"/],
    ['empty', /not TestU01's source/],
    ['other.tgz', /not TestU01's source/],
    ['notes.txt', /cannot unpack|not TestU01's source/],
  ]) {
    const { status, stderr } = await prand(['setup', 'testu01', '--from', from], { cwd, env: { XDG_CACHE_HOME: cwd } });
    assert.equal(status, 2, stderr);
    assert.match(stderr, message);
  }
});
