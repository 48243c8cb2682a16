// Writing to pipes, devices and files.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { requireAddon } from '../../dist/installation/addon.js';
import { openStream, writeStream } from '../../dist/index.js';
import { bytesOf, PRAND, prand, scratch, sha256, shell, until, wordsOf } from '../support/common.js';

const gm55 = (count) => bytesOf(wordsOf('gm55', {}, count));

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
