// The exported library as GCC builds it, and every binding on top of it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { instructionSets, normal, openStream } from '../../dist/index.js';
import { knownAnswers } from '../support/common.js';
import { addressText, assertWords, build, driver, exported, WARNINGS } from '../support/export/build.js';
import * as classic from '../support/export/classic.js';
import { expectedOf, listed, testContract } from '../support/export/contract.js';

const folder = await exported();
const { cwd, run, text, attempt } = folder;
await build(folder);
await run('cmake --install build --prefix staged && mv staged installed');
const drive = await driver(folder);

const LINK = '-Ilib/include build/libprand.a -lm';
const PKG_CONFIG = 'PKG_CONFIG_PATH=$(dirname installed/lib*/pkgconfig/prand.pc) pkg-config --cflags --libs';
const cases = knownAnswers();
const caseLines = cases.map((each) => `${each.count} ${addressText(each)}\n`).join('');
const read = (name) => fs.readFileSync(join(cwd, name));
const write = (name, content) => fs.writeFileSync(join(cwd, name), content);

/** What the Fortran and Python programs should write after these commands of the driver, and where they end. */
function valuesOf(commands) {
  const stream = openStream('mrg32k3a', { stream: 3, seed: '1,2,3,4,5,6', substream: '2^40', skip: '2^70' });
  return { bytes: Buffer.concat(commands.flatMap((command) => expectedOf(stream, command) ?? [])), stream };
}

testContract(drive, 12);

test("the library has the addon's instruction sets, and passes its self-test", async () => {
  assert.deepEqual(await listed(drive, 'set'), instructionSets());
  await run('cd build && ctest');
});

test('every symbol has the prefix or is classic, nothing is mutable, and only the classic code prints', async () => {
  const allowed = new RegExp(`^(prand_\\w+|__prand_MOD_\\w+|(${Object.keys(classic.CLASSIC).join('|')})_\\w+_)$`);
  const symbols = async (command) => (await text(`nm -P ${command}`)).match(/^\S+(?= \w\b)/gm);
  const exportedNames = await symbols('-D --defined-only build/libprand.so');
  const names = [...exportedNames, ...(await symbols('-g --defined-only build/libprand*.a'))];
  assert.deepEqual(
    names.filter((name) => !allowed.test(name)),
    [],
  );
  const declared = new Set(String(read('lib/include/prand.h')).match(/\bprand_\w+(?=\()/g));
  assert.deepEqual(exportedNames.filter((name) => name.startsWith('prand_')).sort(), [...declared].sort());
  assert.doesNotMatch(await text('size -A build/libprand.a'), /^\.(t?bss|t?data(?!\.rel\.ro))\S* +[1-9]/m);
  assert.doesNotMatch(
    await text('nm -uA build/libprand.a | grep -v classic'),
    /\b(_*f?printf|f?puts|abort|exit|__assert|_Z)/,
  );
  assert.doesNotMatch(await text('readelf -d build/libprand.so'), /libstdc\+\+|libgfortran/);
});

test('the header suits every C and C++ standard, and a program of several files', async () => {
  write('one.c', '#include <prand.h>\nunsigned one(prand_stream *stream) { return prand_next_u32(stream); }\n');
  write('two.c', `${read('one.c').toString().replace('one', 'two')}int main(void) { return 0; }\n`);
  for (const compiler of ['cc -std=gnu89', 'cc -std=c99 -Wpedantic', 'c++ -std=c++11 -Wpedantic -Wold-style-cast']) {
    await run(`${compiler} -Wall -Wextra -Wconversion -Werror one.c two.c ${LINK}`);
  }
});

test('the C++ engine gives the known answers, and what std::mt19937 does', async () => {
  await run(`clang++ -std=c++11 ${WARNINGS} -fsyntax-only "$SUPPORT/engine.cpp" -Ilib/include`);
  assertWords(
    (await run(`c++ -std=c++20 ${WARNINGS} "$SUPPORT/engine.cpp" ${LINK} && ./a.out`, caseLines)).bytes,
    cases,
  );
});

test("the GSL types give the known answers, and what GSL's own twister does", async () => {
  write('other.cpp', '#include <prand/gsl.h>\n');
  const compile = `cc ${WARNINGS} "$SUPPORT/gsl.c" other.cpp ${LINK} -lgsl -lgslcblas`;
  assertWords((await run(`${compile} && ./a.out`, caseLines)).bytes, cases);
});

test('the Fortran module gives the known answers and every kind of value, and stops at an unheeded error', async () => {
  await run(`gfortran -std=f2018 -Wall -Werror -fcheck=bounds "$SUPPORT/module.f90" $(${PKG_CONFIG} prand-fortran)`);
  const printed = await text('./a.out', caseLines);
  assertWords(read('words.bin'), cases);
  const { bytes, stream } = valuesOf([
    ...['u64 4', 'f32 5', 'f64 12', 'f53 3', 'uniform 1 -1 2', 'normal 6 1 2', 'exponential 12 3', 'integers 15 -2 3'],
    ...['integers 7 -2e9 2e9', 'integers 4 -5 1e15', 'skip 1000', 'u64 1', 'f32 1', 'f64 1', 'f53 1'],
  ]);
  assert.deepEqual(read('values.bin'), bytes);
  assert.match(printed, new RegExp(`^mrg32k3a .* --skip ${stream.position}\nno error\n\n.*degenerate.*\n$`));
  const { status, stderr } = await attempt('./a.out past');
  assert.deepEqual([status, /^prand: this passes the stream's safe length/.test(stderr)], [2, true], stderr);
});

test('numpy takes a stream as its bit generator', async () => {
  // The distribution's numpy belongs to the distribution's Python.
  const python = `${fs.existsSync('/usr/bin/python3') ? '/usr/bin/' : ''}python3`;
  assertWords((await run(`PYTHONPATH=build ${python} "$SUPPORT/module.py"`, caseLines)).bytes, cases);
  const commands = ['f32 4', 'f64 3', 'uniform 3 -1 2', 'normal 3 1 2', 'exponential 3 3', 'integers 3 -5 1e15'];
  assert.deepEqual(read('values.bin'), valuesOf(commands).bytes);
  await run(`PYTHONPATH=$(echo installed/lib*/prand) ${python} -c 'import prand'`);
});

test("a C program for PRAND prints PRAND's eleven answers", async () => {
  write('sums.c', classic.SUMS_IN_C);
  const printed = await text(
    `cc -std=c89 -O2 ${WARNINGS} -Wno-long-long sums.c -Ilib/include/prand/classic ${LINK} && ./a.out`,
  );
  assert.equal(printed, classic.PRINTED);
});

test("C, C++ and Fortran programs for PRAND give PRAND's words at each stream and skip", async () => {
  write('cases.c', classic.CASES_IN_C);
  write('cases.f90', classic.CASES_IN_FORTRAN);
  const { bytes } = await run(`cc ${WARNINGS} cases.c -Ilib/include/prand/classic ${LINK} && ./a.out`);
  const floats = assertWords(bytes, classic.classicCases, 4);
  floats.forEach(({ words, after }) =>
    assert.equal(after.readFloatLE(), Math.fround(words.readUInt32LE(4 * classic.SINGLES) / 2 ** 32)),
  );
  await run('gfortran -w cases.f90 build/libprand_classic_fortran.a && ./a.out');
  assert.ok(read('words.bin').equals(bytes));

  write(
    'far.cpp',
    '#include <mt19937.h>\nint main(int count, char **) { mt19937_state s; mt19937_init_(&s); mt19937_skipahead_(&s, -1ULL, 511 + count); printf("%u ", mt19937_generate_(&s)); mt19937_print_state_(&s); }',
  );
  const word = openStream('mt19937', { skip: (2n ** 64n - 1n) << 512n, allowOverlap: true }).nextUint32();
  const shared = 'LD_LIBRARY_PATH=$(echo installed/lib*) ./a.out';
  assert.match(
    await text(`c++ far.cpp $(${PKG_CONFIG} prand-classic) && ${shared}`),
    new RegExp(`^${word} mt19937 state:\n`),
  );
  const { status, stderr } = await attempt(`${shared} further`);
  assert.deepEqual([status, stderr], [1, 'prand: mt19937_skipahead_ takes exponents up to 512, not 513\n']);
});

test('the MPI and OpenMP examples give the same for any number of workers, linked through find_package', async () => {
  fs.mkdirSync(join(cwd, 'user'));
  write(
    'user/CMakeLists.txt',
    `cmake_minimum_required(VERSION 3.16)
     project(user C)
     find_package(prand REQUIRED)
     add_executable(price $ENV{EXAMPLES}/openmp.c)
     target_link_libraries(price prand::prand -fopenmp)
     add_executable(price_shared $ENV{EXAMPLES}/openmp.c)
     target_link_libraries(price_shared prand::shared -fopenmp)`,
  );
  await run(
    `cmake -S user -B user -DCMAKE_PREFIX_PATH=$PWD/installed -DCMAKE_C_FLAGS='-fopenmp ${WARNINGS}' && cmake --build user`,
  );
  const price = await text('OMP_NUM_THREADS=1 user/price');
  assert.equal(await text('OMP_NUM_THREADS=5 user/price_shared'), price);
  const returns = Array.from({ length: 256 }, (_, stream) =>
    normal(0.03, 0.2).fill(openStream('philox4x32', { seed: 2024, stream }), new Float64Array(8192)),
  );
  const payoffs = returns.reduce(
    (sum, batch) => batch.reduce((more, r) => more + Math.max(100 * Math.exp(r) - 100, 0), sum),
    0,
  );
  assert.ok(Math.abs(parseFloat(price.slice(6)) - (Math.exp(-0.05) * payoffs) / 2 ** 21) < 1e-9, price);

  const inside = (stream, points) => {
    const xy = openStream('mrg32k3a', { stream }).fill(new Float64Array(2 * points), 'f53');
    return xy.filter((x, i) => i % 2 === 0 && x * x + xy[i + 1] ** 2 < 1).length;
  };
  await run(`mpicc.mpich ${WARNINGS} "$EXAMPLES/mpi.c" ${LINK} -o pi`);
  await run('mpifort.mpich -Wall -Werror "$EXAMPLES/mpi.f90" -Ibuild build/libprand_fortran.a -o ranks');
  for (const ranks of [1, 3]) {
    // The ranks talk through shared memory, and to their launcher over the loopback interface.
    const launch = `UCX_TLS=self,sm mpiexec.mpich -launcher fork -iface lo -hosts 127.0.0.1 -n ${ranks}`;
    assert.match(await text(`${launch} ./pi`), new RegExp(`^${inside(0, 4e6)} of 4000000 inside`));
    const counts = (await text(`${launch} ./ranks`)).match(/(?<=: )\d+/g).map(Number);
    assert.deepEqual(
      counts,
      Array.from({ length: ranks }, (_, rank) => inside(rank, 1e6)),
    );
  }
});

test("the manual's Fortran program prints what the manual says", async () => {
  const page = fs.readFileSync(new URL('../../docs/fortran.md', import.meta.url), 'utf8');
  const block = (language) => new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(page)[1];
  write('walk.f90', block('fortran'));
  fs.symlinkSync('../build', join(cwd, 'lib/build'));
  assert.equal(await text(/^gfortran walk.*\n.*/m.exec(page)[0]), block('text'));
});
