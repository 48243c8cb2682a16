// Exporting the library outside the checkout, building it, and driving it.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportLibrary } from '../../../dist/export/export.js';
import { root, scratch, sha256, shell, start } from '../common.js';

export const WARNINGS = '-Wall -Wextra -Wpedantic -Wshadow -Werror';

/** The statuses of prand.h, by their names without the prefix. */
export const STATUS = Object.fromEntries(
  Array.from(
    readFileSync(join(root, 'kernels/c/include/prand.h'), 'utf8').matchAll(/PRAND_(?:ERROR_|(?=OK))(\w+) = (\d+)/g),
    ([, name, value]) => [name, Number(value)],
  ),
);

/**
 * A new folder with an export in `lib`. Its `run` runs a command there, which must succeed, and gives the output.
 * Commands find the test programs in $SUPPORT and the examples in $EXAMPLES.
 */
export async function exported(options) {
  const cwd = scratch();
  await exportLibrary(join(cwd, 'lib'), options);
  const env = { SUPPORT: join(root, 'test/support/export'), EXAMPLES: join(root, 'examples'), MAKEFLAGS: '' };
  const attempt = (command, input) => shell(command, { cwd, env, input });
  async function run(command, input) {
    const result = await attempt(command, input);
    assert.equal(result.status, 0, `${command}\n${result.text().slice(-2000)}${result.stderr.slice(-4000)}`);
    return result;
  }
  return { cwd, run, attempt, text: async (command, input) => (await run(command, input)).text() };
}

/** Builds the export into `build`, with no warning. */
export async function build({ run }, settings = '', target = 'all') {
  const { stderr } = await run(
    `cmake -S lib -B build -DPRAND_WERROR=ON ${settings} && cmake --build build -j2 --target ${target}`,
  );
  assert.equal(stderr, '');
}

/** Compiles driver.c, unless `compiler` is false, and gives the function that runs commands and returns a record for each. */
export async function driver({ cwd, run }, compiler = 'cc -O2') {
  if (compiler)
    await run(`${compiler} -std=c99 ${WARNINGS} "$SUPPORT/driver.c" -Ilib/include build/libprand.a -lm -o driver`);
  return async (...commands) => {
    const lines = commands.flat(Infinity);
    const { status, bytes, stderr } = await start(join(cwd, 'driver'), [], { input: `${lines.join('\n')}\n` });
    assert.deepEqual([status, stderr], [0, '']);
    let at = 0;
    return lines.map((command) => {
      const [head, size] = [at, Number(bytes.readBigUInt64LE(at + 8))];
      const data = bytes.subarray(head + 16, (at += 16 + size));
      return {
        command,
        status: bytes.readInt32LE(head),
        data,
        get text() {
          return data.toString();
        },
      };
    });
  };
}

/** The flags of `prand gen` for a known-answer case, or for options of `openStream`. */
export function addressText({ generator, allowOverlap = true, ...choice }) {
  const flags = ['family', 'seed', 'stream', 'substream', 'skip'].filter((name) => choice[name] !== undefined);
  return [generator, ...flags.map((name) => `--${name} ${choice[name]}`), allowOverlap ? '--allow-overlap' : []]
    .flat()
    .join(' ');
}

/** Asserts that the bytes are the words of each known answer in turn, with `extra` bytes after each. It gives both. */
export function assertWords(bytes, cases, extra = 0) {
  let at = 0;
  const parts = cases.map((each) => {
    const words = bytes.subarray(at, (at += 4 * each.count));
    assert.equal(sha256(words), each.sha256, addressText(each));
    return { words, after: bytes.subarray(at, (at += extra)) };
  });
  assert.equal(at, bytes.length);
  return parts;
}
