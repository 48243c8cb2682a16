// `prand gen`, `list`, `info`, `doctor` and `bench`, as a user runs them.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { requireAddon } from '../dist/addon.js';
import { instructionSets, listGenerators, openStream, writeStream } from '../dist/index.js';
import { bytesOf, PRAND, prand, scratch, sha256, shell, until, wordsOf } from './support/common.js';

const gm55 = (count) => bytesOf(wordsOf('gm55', {}, count));

test('raw output is the stream, and --bytes may cut a word', async () => {
  assert.deepEqual((await prand('gen gm55 --count 300000')).bytes, gm55(300000));
  assert.deepEqual((await prand('gen gm55 --bytes 4099 --type u64 --backend js')).bytes, gm55(1025).subarray(0, 4099));
  assert.equal((await prand('gen gm55 --count 0')).bytes.length, 0);
});

test('text round-trips, and hex and npy hold the same values', async () => {
  const kinds = {
    u32: [Uint32Array, Number, '<u4'],
    u64: [BigUint64Array, BigInt, '<u8'],
    f32: [Float32Array, Number, '<f4'],
    f64: [Float64Array, Number, '<f8'],
    f53: [Float64Array, Number, '<f8'],
  };
  for (const [type, [Kind, parse, descr]] of Object.entries(kinds)) {
    const values = openStream('mrg32k3a').fill(new Kind(20001), type);
    const [text, hex, npy] = await Promise.all(
      ['text', 'hex', 'npy'].map((format) => prand(`gen mrg32k3a --count 20001 --type ${type} --format ${format}`)),
    );
    assert.deepEqual(text.text().trimEnd().split('\n').map(parse), [...values]);
    assert.deepEqual(
      Buffer.concat(
        hex
          .text()
          .trimEnd()
          .split('\n')
          .map((line) => Buffer.from(line, 'hex').reverse()),
      ),
      bytesOf(values),
    );
    const start = 10 + npy.bytes.readUInt16LE(8);
    assert.equal(start % 64, 0);
    assert.equal(npy.bytes.toString('latin1', 0, 8), '\x93NUMPY\x01\x00');
    assert.equal(
      npy.bytes.toString('latin1', 10, start).trimEnd(),
      `{'descr': '${descr}', 'fortran_order': False, 'shape': (20001,), }`,
    );
    assert.deepEqual(npy.bytes.subarray(start), bytesOf(values));
  }
});

test('with no amount a file gets 64 MiB or the safe length, and a terminal ten values', async () => {
  const cwd = scratch();
  const { status, stderr } = await shell(
    `${PRAND} gen mrg32k3a --stream 42 --threads 2 > a && ${PRAND} gen gm19 -o b`,
    { cwd },
  );
  assert.equal(status, 0);
  assert.match(stderr, /64 MiB.*\n.*safe length/);
  assert.equal(sha256(fs.readFileSync(join(cwd, 'a'))), sha256(wordsOf('mrg32k3a', { stream: 42 }, 1 << 24)));
  assert.equal(fs.statSync(join(cwd, 'b')).size, 24e6);

  const onTerminal = (args) =>
    shell(
      `python3 -c 'import os,pty,sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))' ${PRAND} ${args}`,
    );
  assert.deepEqual((await onTerminal('gen gm55')).text().trim().split(/\s+/).map(Number), [...wordsOf('gm55', {}, 10)]);
  assert.equal((await onTerminal('gen gm55 --format raw')).status, 2);
});

test('endless output ends quietly with its reader, and warns once past the safe length', async () => {
  const quiet = await shell(`${PRAND} gen gm55 | head -c 1000`);
  assert.deepEqual([quiet.status, quiet.stderr, quiet.bytes], [0, '', gm55(250)]);
  const long = await shell(`${PRAND} gen gm19 | head -c 40000000 | tail -c 4`);
  assert.deepEqual(long.bytes, bytesOf(wordsOf('gm19', { skip: 1e7 - 1, allowOverlap: true }, 1)));
  assert.match(long.stderr, /^prand: warning: [^\n]*safe for 6e6 words[^\n]*\n$/);
});

test('a pipe gets every byte, also if it is non-blocking and its reader is late', async () => {
  const unblock = `python3 -c 'import os; os.set_blocking(1, False)'`;
  for (const before of ['true', unblock]) {
    const piped = await shell(`{ ${before}; ${PRAND} gen gm55 --bytes 9000001; } | { sleep 0.5; cat; }`);
    assert.deepEqual([piped.status, sha256(piped.bytes)], [0, sha256(gm55(2250001).subarray(0, 9000001))]);
  }
});

test('a device gets every byte once, though writes are cut short or fail', async (t) => {
  const bytes = 40_000_001;
  const hash = createHash('sha256');
  const take = (part) => (hash.update(part), part.length);
  let calls = 0;
  t.mock.method(requireAddon(), 'writeNow', (fd, batch) => {
    if (++calls % 7 === 0) return 0;
    return take(calls % 3 === 0 ? batch.subarray(0, 1001) : batch);
  });
  t.mock.method(fs, 'write', (fd, batch, offset, length, position, done) => {
    setImmediate(done, null, take(batch.subarray(offset, offset + length)));
  });
  const stream = openStream('philox');
  await writeStream(stream, { output: '/dev/null', bytes });
  t.mock.restoreAll();
  const words = Math.ceil(bytes / 4);
  assert.ok(calls >= 7, `only ${calls} writes at once`);
  assert.equal(hash.digest('hex'), sha256(bytesOf(wordsOf('philox', { backend: 'js' }, words)).subarray(0, bytes)));
  assert.equal(stream.position, BigInt(words));
});

test("the addon's write gives the bytes that it wrote, and 0 for a failure", () => {
  const path = join(scratch(), 'out');
  const bytes = Buffer.from('abcdefg').subarray(2, 5);
  const descriptors = [path, '/dev/full'].map((each) => fs.openSync(each, 'w'));
  const counts = descriptors.map((fd) => requireAddon().writeNow(fd, bytes));
  descriptors.forEach((fd) => fs.closeSync(fd));
  assert.deepEqual([counts, fs.readFileSync(path, 'utf8')], [[3, 0], 'cde']);
});

test('endless output to a device can be stopped', () =>
  assert.rejects(writeStream(openStream('philox'), { output: '/dev/null', signal: AbortSignal.timeout(200) }), {
    name: 'TimeoutError',
  }));

test('a full disk is status 3, and -o keeps the earlier file', async () => {
  const full = await prand('gen gm55 --count 9 -o /dev/full');
  assert.deepEqual([full.status, /no space left/.test(full.stderr)], [3, true]);
  const cwd = scratch();
  fs.writeFileSync(join(cwd, 'out'), 'earlier');
  assert.equal((await shell(`ulimit -f 100; ${PRAND} gen gm55 --bytes 1M -o out`, { cwd })).status, 3);
  assert.equal((await prand('gen gm55 --bytes 1e19 -o out', { cwd })).status, 3);
  assert.equal((await prand('gen gm19 --count 1e7 -o out', { cwd })).status, 2);
  for (const [signal, status] of [
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ]) {
    const running = prand('gen gm61 --backend js --count 1e8 --format hex -o out', { cwd });
    await until(() => fs.readdirSync(cwd).length === 2, 'the partial file appears');
    running.child.kill(signal);
    assert.equal((await running).status, status);
  }
  assert.deepEqual(fs.readdirSync(cwd), ['out']);
  assert.equal(fs.readFileSync(join(cwd, 'out'), 'utf8'), 'earlier');
});

test('-o follows links, keeps permissions, and writes FIFOs and descriptors directly', async () => {
  const cwd = scratch();
  const script = `touch real && chmod 640 real && ln -s real link && ${PRAND} gen gm55 --count 2 -o link
    mkfifo fifo && { cat fifo > copy & ${PRAND} gen gm55 --count 2 -o fifo; wait; }
    ${PRAND} gen gm55 --count 1 > log && ${PRAND} gen gm55 --skip 1 --count 1 -o /dev/stdout >> log`;
  assert.equal((await shell(script, { cwd })).status, 0);
  for (const name of ['real', 'copy', 'log']) assert.deepEqual(fs.readFileSync(join(cwd, name)), gm55(2), name);
  assert.ok(fs.lstatSync(join(cwd, 'link')).isSymbolicLink() && fs.statSync(join(cwd, 'fifo')).isFIFO());
  assert.equal(fs.statSync(join(cwd, 'real')).mode & 0o777, 0o640);
});

test('memory stays under 150 MB', async () => {
  const peak = `python3 -c 'import resource,subprocess,sys; subprocess.check_call(sys.argv[1:]); print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)'`;
  for (const flags of ['--bytes 2G --threads 64', '--count 3e6 --type f64 --format text']) {
    const kilobytes = Number((await shell(`${peak} ${PRAND} gen mt19937 ${flags} -o /dev/null`)).text());
    assert.ok(kilobytes > 0 && kilobytes * 1024 < 150e6, `${flags}: ${kilobytes} KiB`);
  }
});

test('bad arguments get status 2 and one line that names the cause', async () => {
  const mistakes = {
    'gen gm56': /did you mean gm55/,
    'gen gm55 --stream -1': /stream must be a whole number/,
    'gen gm55 --count 1 --bytes 4': /either --count or --bytes/,
    'gen gm55 --format npy': /npy header/,
    'gen gm55 --format text --bytes 5': /multiple of 4/,
    'gen gm55 --count 1 -o /no/such/folder/x': /no such file/,
    'gen gm55 --substream 1': /no substreams/,
    'gen gm55 --leapfrog 3/3': /below K/,
    'gen gm55 --interleave 0..1e9': /at most 65536/,
    'gen gm29 --leapfrog 0/2^40 --count 2': /allow-overlap/,
    'gen mtgp32': /--params/,
    'gen gm55 --steam 1': /--stream/,
    'info gm55 --streams 3': /--length/,
    gne: /Did you mean gen/,
  };
  for (const [args, cause] of Object.entries(mistakes)) {
    const { status, stderr, bytes } = await prand(args);
    assert.deepEqual([status, bytes.length], [2, 0], args);
    assert.match(stderr, /^prand: [^\n]*\n$/);
    assert.match(stderr, cause);
  }
});

test('PRAND_ISA forces an instruction set, and --seed random is told', async () => {
  for (const isa of instructionSets()) {
    const { results } = (await prand('bench lfsr113 --backend simd --json', { env: { PRAND_ISA: isa } })).json();
    assert.deepEqual(
      results.map(({ backend, gigabytesPerSecond }) => [backend, gigabytesPerSecond > 0]),
      [[`simd (${isa})`, true]],
    );
  }
  assert.equal(
    (await prand('gen gm55 --count 1', { env: { PRAND_ISA: process.arch === 'x64' ? 'neon' : 'sse2' } })).status,
    3,
  );
  const drawn = await prand('gen xorwow --seed random --count 4');
  assert.deepEqual(drawn.bytes, bytesOf(wordsOf('xorwow', { seed: /--seed (\d+)/.exec(drawn.stderr)[1] }, 4)));
});

test('list, info and doctor say what there is', async () => {
  const listed = (await prand('list')).text();
  for (const { name } of listGenerators()) assert.match(listed, new RegExp(`^${name} `, 'm'));
  assert.match((await prand('info gm55')).text(), /5\.07e30[^]*350 dimensions[^]*966367640/);
  assert.match(
    (await prand('info gm29 --streams 1e3 --length 1e10')).text(),
    /streams overlap[^]*gm29 --family long[^]*s\+1 and s\+2/,
  );
  const { findings } = (await prand('doctor --json', { env: { PRAND_TESTU01: scratch() } })).json();
  assert.equal(findings.find(({ name }) => name === 'simd').ok, true);
  assert.match(findings.find(({ name, ok }) => name === 'TestU01' && !ok).detail, /PRAND_TESTU01/);
});

test('no command replaces its own input, under any name, or writes one file twice', async () => {
  const cwd = scratch();
  fs.writeFileSync(join(cwd, 'in'), '1\n2\n');
  fs.symlinkSync('in', join(cwd, 'link'));
  const commands = [
    'sample --weights in --count 1 -o link',
    'crush --file in --html ./in',
    'report in --junit in',
    'crush gm55 --junit new --html new',
  ];
  for (const command of commands) {
    const { status, stderr } = await prand(command, { cwd });
    assert.deepEqual([status, /would replace/.test(stderr)], [2, true], command);
  }
  assert.equal(fs.readFileSync(join(cwd, 'in'), 'utf8'), '1\n2\n');
});
