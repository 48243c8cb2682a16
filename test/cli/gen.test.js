// `prand gen`, as a user runs it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { instructionSets, openStream } from '../../dist/index.js';
import { bytesOf, PRAND, prand, scratch, sha256, shell, wordsOf } from '../support/common.js';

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
