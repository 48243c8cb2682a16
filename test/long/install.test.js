// Installing prand outside the checkout with the commands of docs/install.md. The git URL has what is committed.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { bytesOf, fixture, wordsOf } from '../support/common.js';
import { installTools, newUser, shared } from '../support/installing.js';

const tools = await installTools();
const TARBALL = `${shared}/prand.tgz`;
/** Makes a repository and an empty project, and sets URL. */
const GIT = `git clone -q ${shared}/bundle repository && git -C repository switch -q -c installed
  URL="git+file://$PWD/repository" && echo '{"type":"module"}' > package.json`;
const BLOCKED = /because the package manager blocked or skipped prand's install script: run "prand setup"/;

async function assertGenerates(run, backend, prand = 'prand') {
  const { bytes, stderr } = await run(`${prand} gen mrg32k3a --stream 42 --count 9999 --backend ${backend}`);
  assert.deepEqual(bytes, bytesOf(wordsOf('mrg32k3a', { stream: 42 }, 9999)));
  return stderr;
}

async function assertWhole(run, prand = 'prand') {
  await assertGenerates(run, 'simd', prand);
  const { results } = (await run(`${prand} crush gm55 --tests 1 --json`)).json();
  assert.equal(results[0].p, fixture('smallcrush-gm55').results[0].p);
}

/** Everything that needs a native part names the cause. */
async function assertLacks(run, cause) {
  await assertGenerates(run, 'auto');
  const { findings } = (await run('prand doctor --json')).json();
  for (const part of ['simd', 'bridge']) assert.match(findings.find(({ name }) => name === part).detail, cause);
  for (const command of ['gen gm55 --backend simd', 'crush gm55', 'crush gm55 --battery sieve']) {
    assert.match((await run(`prand ${command}`, 3)).stderr, cause);
  }
}

test('npm 12: the tarball, globally, with scripts blocked and a space in every path', async (t) => {
  const run = newUser({ tools, name: 'my home', ownTestU01: true });
  await run(`npm install --global --omit=optional ${TARBALL}`);

  await t.test('the cause is named, and a long job warns once', async () => {
    await assertLacks(run, BLOCKED);
    const { stderr } = await run('prand gen gm55 --bytes 4M | (sleep 5; cat) > /dev/null');
    assert.equal(stderr.match(/runs on the js back end.*prand setup/g)?.length, 1, stderr);
    assert.equal((await run('prand gen gm55 --count 1')).stderr, '');
  });

  await t.test('a missing compiler and a failed build are told apart', async () => {
    assert.match((await run('CXX=false prand setup', 3)).stderr, /found no C and C\+\+ compiler/);
    const { stderr } = await run('CXXFLAGS="-include absent.h" prand setup', 3);
    assert.match(stderr, /absent\.h/);
    assert.match(fs.readFileSync(/see its log, (.*), then/.exec(stderr)[1], 'utf8'), /absent\.h/);
    await assertLacks(run, /the build failed: see its log, .*build\.log, then run "prand setup"/);
  });

  await t.test('setup does the rest in the cache if the package is read-only, and then does nothing', async () => {
    await run('chmod -R a-w lib/node_modules/prand');
    t.after(() => run('chmod -R u+w lib'));
    const first = await run('prand setup');
    assert.match(first.text(), /native parts are ready: .*my home\/\.cache\/prand\/native-/);
    assert.match(first.stderr, /for\s+profit[^]*Apache-2.0/);
    await assertWhole(run);
    assert.doesNotMatch((await run('prand setup testu01')).stderr, /compiling|downloading/);
  });

  await t.test('the oldest Node that package.json allows runs a battery, with the same build', () =>
    assertWhole(run, 'oldest-node bin/prand'),
  );

  await t.test('a build for another Node is named as such', async () => {
    await run(`cd .cache/prand/native-*/*/ && echo damaged > Release/prand.node
      echo '{"node":"18.1.0","system":"linux ppc64","built":true,"missing":[]}' > outcome.json`);
    assert.match(
      (await run('prand gen gm55 --backend simd', 3)).stderr,
      /built for another Node or system \(Node 18\.1\.0 on linux ppc64; this is Node 22.*run "prand setup"/,
    );
  });
});

test('npm 12: a git URL with its build allowed, into a project with types', async () => {
  const run = newUser({ tools });
  await run(
    `${GIT} && npm pkg set --json "allowScripts[$URL]=true" && npm install --allow-git=root "$URL" typescript@5.9.3`,
  );
  await assertWhole(run, 'npx --no prand');
  const program = `import { openStream } from "prand";
    const values: Float64Array = openStream("gm55", { stream: 0n }).fill(new Float64Array(1));
    // @ts-expect-error: a misspelt option
    void (() => openStream("gm55", { steam: 1 }));
    console.log(values[0] * 2 ** 32);`;
  const { text } = await run(
    `echo '${program}' > use.ts && tsc --strict --module nodenext --target es2022 use.ts && node use.js`,
  );
  assert.equal(text(), '3939088052\n');
});

test('pnpm: the tarball with scripts blocked, into a project with a space', async () => {
  const run = newUser({ tools, name: 'my project' });
  await run(`echo {} > package.json && pnpm add --no-optional --allow-build='!prand,!webgpu' ${TARBALL}`);
  await assertLacks(run, BLOCKED);
  assert.match((await run('pnpm exec prand setup')).text(), /native parts are ready: .*node_modules\/prand\/build/);
  await assertWhole(run, 'pnpm exec prand');
});

test('pnpm: a git URL with its build allowed', async () => {
  const run = newUser({ tools });
  await run(`${GIT} && pnpm add --allow-build="prand@$URL" --allow-build=webgpu "$URL"`);
  await assertWhole(run, 'pnpm exec prand');
});

test('bun: the tarball, with scripts blocked', async () => {
  const run = newUser({ tools });
  await run(`echo {} > package.json && bun add --omit=optional ${TARBALL}`);
  await assertLacks(run, BLOCKED);
});

test("this Node's own npm, without a compiler and without webgpu: gen works and doctor says what is missing", async () => {
  const run = newUser();
  fs.writeFileSync(join(run.home, '.npmrc'), 'dangerously-allow-all-scripts=true\n');
  await run(`echo {} > package.json && CC=false CXX=false npm install --omit=optional ${TARBALL}`);
  await assertLacks(run, /found no C and C\+\+ compiler: install what is missing .*, then run "prand setup"/);
  assert.match((await run('prand gen gm55 --backend gpu', 3)).stderr, /webgpu package/);
});
