// The exported library under Clang, the sanitizers and another project's CMake, and device.h.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { generators } from '../../dist/generators/registry.js';
import { openStream } from '../../dist/index.js';
import {
  bytesOf,
  knownAnswers,
  dcmtLines,
  parameterLines,
  PRAND,
  scratch,
  sha256,
  wordsOf,
} from '../support/common.js';
import { assertWords, build, driver, exported, STATUS, WARNINGS } from '../support/export/build.js';
import { CASES_IN_C, classicCases } from '../support/export/classic.js';
import { agrees, testContract } from '../support/export/contract.js';

const SANITIZE = '-fsanitize=address,undefined -fno-sanitize-recover=all';
const [clang, sanitized] = [await exported(), await exported()];
await build(clang, '-DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ -DPRAND_FORTRAN=OFF');
// GCC warns that the sanitizers' checks keep it from unrolling some loops.
await build(sanitized, `-DCMAKE_{C,CXX}_FLAGS='-w ${SANITIZE}' -DPRAND_OPTIMIZATION=-O1 -DPRAND_FORTRAN=OFF`, 'prand');

for (const [name, folder, compiler] of [
  ['built by Clang', clang, 'clang -O2'],
  ['under the sanitizers', sanitized, `cc ${SANITIZE}`],
]) {
  const drive = await driver(folder, compiler);
  describe(name, () => {
    testContract(drive, 4);
    test("PRAND's interface gives PRAND's words", async () => {
      const program = `${compiler} -O0 -xc - -xnone -Ilib/include/prand/classic build/libprand.a -lm && ./a.out`;
      assertWords((await folder.run(program, CASES_IN_C)).bytes, classicCases, 4);
    });
  });
}

describe('device.h', () => {
  const header = fs.readFileSync(join(clang.cwd, 'lib/include/prand/device/generators.h'), 'utf8');
  const small = generators.filter(({ name, withTable }) => !withTable && !/^mt/.test(name));
  const constant = (generator, family) =>
    new RegExp(`PRAND_${generator}_${family} = (\\d+)`.replace('-', '_'), 'i').exec(header)[1];

  function lineOf({ generator, family, seed, stream, substream = 0, skip = 0, count = 0 }) {
    const distance = BigInt(skip) + (BigInt(substream) << 76n);
    const digits = [128n, 64n, 0n].map((shift) => BigInt.asUintN(64, distance >> shift));
    const words = seed?.split(',') ?? [];
    const number = typeof family === 'string' ? constant(generator, family) : (family ?? 0);
    return `${[generator, number, stream, ...digits, count, words.length, ...words].join(' ')}\n`;
  }

  test('as host code it gives the known answers, and the words of each family and seed', async () => {
    const seeds = ({ seeding }) => [
      undefined,
      String(seeding.limit - 1n),
      ...(seeding.words ? [String([200, 300, 400, 500, 600, 700].slice(-seeding.words))] : []),
    ];
    const choices = small.flatMap((generator) =>
      generator.families.flatMap(({ name, streams }) =>
        seeds(generator)
          .filter((seed) => !seed || (generator.seeding.family ?? name) === name)
          .map((seed) => ({
            generator: generator.name,
            family: name,
            seed,
            stream: streams - 1n,
            skip: 3n ** 120n,
            count: 50,
          })),
      ),
    );
    const cases = [
      ...knownAnswers().filter(({ generator }) => small.some(({ name }) => name === generator)),
      ...choices.map((each) => {
        const { generator, count, ...choice } = each;
        return { ...each, sha256: sha256(bytesOf(wordsOf(generator, { ...choice, allowOverlap: true }, count))) };
      }),
    ];
    const refused = [
      [{ generator: 'gm19', stream: 1000 }, 'STREAM'],
      [{ generator: 'gm55', stream: 0, family: Number(constant('gm29', 'medium')) }, 'FAMILY'],
      [{ generator: 'mrg32k3a', stream: 0, family: 'standard', seed: '1' }, 'SEEDLESS'],
      [{ generator: 'mrg32k3a', stream: 0, seed: '0' }, 'SEED'],
      [{ generator: 'philox4x32', stream: 0, seed: '1,2' }, 'SEED'],
    ];
    for (const compiler of [`cc -std=c99 -O1 ${SANITIZE}`, 'clang++ -xc++ -std=c++11 -O2']) {
      await clang.run(`${compiler} ${WARNINGS} -Wconversion "$SUPPORT/device.c" -Ilib/include -o device`);
      assertWords((await clang.run('./device', cases.map(lineOf).join(''))).bytes, cases);
      const { bytes } = await clang.run('./device', refused.map(([each]) => lineOf(each)).join(''));
      assert.deepEqual(bytes, bytesOf(Uint32Array.from(refused, ([, status]) => STATUS[status])));
    }
  });

  test('it compiles for NVIDIA and AMD GPUs, and calls nothing outside itself', async () => {
    for (const [target, entry] of [
      ['-xcuda --cuda-gpu-arch=sm_70 -Wno-unknown-cuda-version', /^\.visible \.entry draw_/gm],
      ['-xhip --offload-arch=gfx90a', /^\s*\.amdhsa_kernel draw_/gm],
    ]) {
      const flags = `${target} --cuda-device-only -nogpuinc -nogpulib -O2 ${WARNINGS} -Ilib/include -S -o kernels.s`;
      const assembly = await clang.text(`clang++ ${flags} "$SUPPORT/kernels.cpp" && cat kernels.s`);
      assert.equal(assembly.match(entry).length, small.length);
      assert.doesNotMatch(assembly, /^\.extern/m);
    }
  });
});

test("a file of dcmt's sets goes to dcmt alone, and mt19937 takes keys", async () => {
  const params = join(scratch(), 'twisters.csv');
  fs.writeFileSync(params, dcmtLines().join('\n'));
  const folder = await exported({ params });
  const names = fs.readFileSync(join(folder.cwd, 'lib/include/prand/exported.h'), 'utf8');
  assert.match(names, /mtgp32-3217, dcmt"/);
  await build(folder, '', 'prand');
  const commands = ['u32 5000', `skip_text ${2n ** 127n + 12345n}`, 'restore', 'normal 3000 0 1', 'next_u32 9'];
  await agrees(await driver(folder), [
    ...dcmtLines().map((_, stream) => [{ generator: 'dcmt', params, stream, seed: stream || undefined }, commands]),
    ...['42,', '42', '0,', '7,0', '1,2,3,4,5,6,7,8'].map((seed) => [{ generator: 'mt19937', seed }, commands]),
  ]);
});

test("a parameter file's sets serve a C project that adds the folder, whatever its flags", async () => {
  const params = join(scratch(), `it's "my" sets??.csv`);
  const lines = parameterLines();
  fs.writeFileSync(params, lines.join('\n'));
  const folder = await exported({ generators: ['mtgp32', 'mtgp32-curand'], params, skipBits: 100 });
  fs.writeFileSync(
    join(folder.cwd, 'CMakeLists.txt'),
    `cmake_minimum_required(VERSION 3.16)
     project(user C)
     add_compile_options(-ffast-math -march=native)
     set(PRAND_PORTABLE ON)
     add_subdirectory(lib EXCLUDE_FROM_ALL)
     add_executable(driver $ENV{SUPPORT}/driver.c)
     target_link_libraries(driver prand::prand)`,
  );
  await folder.run('cmake -S . -B user -DCMAKE_RUNTIME_OUTPUT_DIRECTORY=$PWD && cmake --build user -j2');
  const drive = await driver(folder, false);
  const commands = ['u32 5000', `skip_text ${2n ** 99n + 12345n}`, 'restore', 'normal 3000 0 1', 'next_u32 9'];
  const sessions = lines.flatMap((_, stream) => [
    [{ generator: 'mtgp32', params, stream, seed: 7 }, commands],
    [{ generator: 'mtgp32-curand', params, stream, seed: 2n ** 63n + 5n }, commands],
  ]);
  await agrees(drive, sessions);

  const [, { text: address }, words, far] = await drive(
    'open mtgp --stream 1 --skip 77',
    'address',
    'u32 9',
    'skip_text 2^100',
  );
  assert.deepEqual(words.data, bytesOf(openStream('mtgp32', { params, stream: 1, skip: 77 }).fill(new Uint32Array(9))));
  assert.deepEqual((await folder.run(`${PRAND} gen ${address} --count 9`)).bytes, words.data);
  const opened = await drive(`open ${address}`, 'open mtgp32 --params other.csv', 'open gm55');
  assert.deepEqual(
    [far, ...opened].map(({ status }) => status),
    [STATUS.LAST_POSITION, STATUS.OK, STATUS.PARAMS, STATUS.GENERATOR],
  );
});
