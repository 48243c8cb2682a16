// The addon and the bridge under AddressSanitizer and UndefinedBehaviorSanitizer, in a copy of the package.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { root, scratch, shell } from '../support/common.js';

const cwd = scratch();
const FLAGS = '-fsanitize=address,undefined -fno-sanitize-recover=all -O1';
const built = await shell(
  `for name in bin binding.gyp dist examples fixtures kernels package.json scripts test testu01-bridge; do cp -r "$ROOT/$name" .; done
   ln -s "$ROOT/node_modules" . && npm run build:native`,
  { cwd, env: { ROOT: root, CFLAGS: FLAGS, CXXFLAGS: FLAGS, LDFLAGS: FLAGS, PRAND_WERROR: '' } },
);
assert.equal(built.status, 0, built.stderr);
// Node itself is not built with the sanitizer, so its runtime has to come first. Node keeps memory until it exits.
const env = {
  LD_PRELOAD: (await shell('cc -print-file-name=libasan.so')).text().trim(),
  ASAN_OPTIONS: 'detect_leaks=0',
  NODE_TEST_CONTEXT: undefined,
};

const SUITES = {
  'the kernels, with odd counts and unaligned views': 'test/generators/contract.test.js',
  'the twisters of every size': 'test/generators/twisters.test.js',
  'writing into pipes': '--test-name-pattern="pipe|reader" test/output/write.test.js',
  'the addon, with wrong arguments': 'test/backends/simd.test.js',
  'the Creators': '--test-name-pattern="ids come out|agree" test/creators/mtgp.test.js test/creators/mt.test.js',
  'the bridge':
    '--test-name-pattern="on gm55|Rabbit at|Alphabit at|scans agree|bridge refuses" test/harness/batteries/testu01.test.js',
  'the counting loops':
    '--test-name-pattern="every test|varied|zeros|counter|stall|agrees" test/harness/batteries/testu01/fast-tests.test.js',
  'floats and distributions': 'test/backends/conversion.test.js',
  'the sieve': 'test/harness/batteries/sieve/counts.test.js',
  "a pipe that is lent, and the user's code":
    '--test-name-pattern="take turns|every view" test/harness/sources/exec.test.js test/harness/sources/code.test.js',
};
for (const [name, selection] of Object.entries(SUITES)) {
  test(name, async () => {
    const { status, text } = await shell(`node --test --test-reporter=tap ${selection}`, { cwd, env });
    assert.equal(
      status,
      0,
      text()
        .replace(/^\s*(ok|# Subtest|---|\.\.\.|duration_ms).*\n/gm, '')
        .slice(-4000),
    );
    assert.match(text(), /^# pass [1-9]/m);
  });
}
