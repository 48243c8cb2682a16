// What JavaScript callers may pass to a stream or a sampler, and calls that overlap in time.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import * as prand from '../../dist/index.js';
import { Stream } from '../../dist/streams/stream.js';
import { openSource } from '../../dist/streams/source.js';
import { bytesOf, refuses, scratch, wordsOf } from '../support/common.js';

const { aliasTable, exponential, InputError, integers, normal, openStream, uniform, writeSamples, writeStream } = prand;
const WORDS = wordsOf('philox', {}, 200000);
const draw = (sampler, Values = Float64Array) => sampler.fill(openStream('philox'), new Values(50));

test('parameters given as text or bigints are numbers, and anything else is refused', () => {
  assert.deepEqual(draw(normal('10', '2')), draw(normal(10, 2)));
  assert.deepEqual(draw(uniform('-1', 3n)), draw(uniform(-1, 3)));
  assert.deepEqual(draw(exponential(' 0.5')), draw(exponential(0.5)));
  assert.deepEqual(draw(integers('1', 6n), Uint32Array), draw(integers(1, 6), Uint32Array));
  assert.deepEqual(draw(normal(undefined, 2)), draw(normal(0, 2)));
  for (const bad of [NaN, Infinity, null, '', 'ten', '1,5', true, [1], {}, () => 1, 10n ** 400n]) {
    for (const make of [normal, uniform, integers]) {
      refuses(() => make(bad, 1e6), /./);
      refuses(() => make(-1, bad), /./);
    }
    refuses(() => exponential(bad), /rate/);
    refuses(() => aliasTable([1, bad]), /weight 1/);
  }
  for (const bad of [undefined, null, 3, '123', new Set([1]), { length: 1.5 }]) refuses(() => aliasTable(bad), /array/);
});

test('a wrong array, type or stream is refused, and uses up nothing', async () => {
  const stream = openStream('philox');
  for (const bad of [undefined, null, 5, [0], new Int32Array(1), Buffer.alloc(8), new DataView(new ArrayBuffer(8))]) {
    refuses(() => stream.fill(bad), /Float64Array/);
    refuses(() => normal().fill(stream, bad), /Float64Array/);
    refuses(() => normal().fill(bad, new Float64Array(1)), /a stream/);
    await assert.rejects(stream.fillAsync(bad), InputError);
    await assert.rejects(normal().fillAsync(stream, bad), InputError);
    await assert.rejects(writeStream(bad, { count: 1 }), InputError);
    await assert.rejects(writeSamples(stream, bad, { count: 1 }), InputError);
  }
  refuses(() => normal().fill(new Float64Array(1), stream), /a stream/);
  refuses(() => openStream('philox', { backend: 'js', isa: 17 }), /isa/);
  refuses(() => openStream('mtgp32', { params: 0 }), /a path/);
  refuses(() => stream.fill(new Float64Array(1), 'normal'), /cannot hold/);
  for (const bad of [undefined, NaN, -1, 0.5, 'x', {}]) {
    refuses(() => stream.skip(bad), /whole number/);
    refuses(() => stream.sibling(bad), /whole number/);
  }
  for (const bad of [{ output: 1 }, { onNote: 'x' }, { signal: {} }]) {
    await assert.rejects(writeStream(stream, { count: 1, ...bad }), InputError);
  }
  for (const bad of [undefined, null, 7]) refuses(() => prand.generatorInfo(bad), /generator/);
  assert.equal(stream.nextUint32(), WORDS[0]);
});

test('a sampler that would pass the safe length uses up nothing, even if only rejected words take it there', () => {
  const stream = openStream('gm19', { skip: 6e6 - 30000 });
  stream.nextUint32();
  refuses(() => normal().fill(stream, new Float64Array(15000)), /safe for/);
  refuses(() => integers(0, 2 ** 31).fill(stream, new Uint32Array(25000)), /safe for/);
  assert.equal(stream.nextUint32(), wordsOf('gm19', { skip: 6e6 - 29999 }, 1)[0]);
});

test('on a CPU, calls made while a fill is pending get the words that follow it', async () => {
  for (const backend of ['js', 'simd']) {
    const stream = openStream('philox', { backend });
    const first = stream.nextUint32();
    const words = stream.fillAsync(new Uint32Array(20));
    const second = stream.nextUint32();
    const normals = normal().fillAsync(stream, new Float64Array(20000));
    assert.deepEqual([first, ...(await words), second], [...WORDS.subarray(0, 22)]);
    assert.equal(stream.nextUint32(), WORDS[40022]);
    assert.deepEqual(await normals, normal().fill(openStream('philox', { skip: 22 }), new Float64Array(20000)));
  }
});

const USES = [
  (stream) => stream.nextUint32(),
  (stream) => stream.nextFloat53(),
  (stream) => stream.fill(new Uint32Array(1)),
  (stream) => stream.skip(0),
  (stream) => normal().fill(stream, new Float64Array(1)),
];

/** A stream on a back end that, like the GPU, is read by waiting. Its read of the given number fails. */
function awaitedStream(failing) {
  const { selection, backend } = openStream('philox');
  let reads = 0;
  async function openAsync(_, position) {
    const source = openSource(selection, position, backend);
    const fill = async (out) => {
      source.fill(await out);
      if (++reads === failing) throw new Error('lost');
    };
    return { fill };
  }
  return new Stream(selection, { label: 'gpu', threads: 1, openAsync });
}

test('on a back end that waits, they are refused, and a fill that fails uses up nothing', async () => {
  const [stream, sampler] = [awaitedStream(3), integers(0, 2 ** 31)];
  const pending = stream.fillAsync(new Uint32Array(5));
  for (const use of [...USES, () => stream.address, () => stream.sibling(1)]) refuses(() => use(stream), /await/);
  await assert.rejects(stream.fillAsync(new Uint32Array(1)), /await/);
  assert.deepEqual(await pending, WORDS.subarray(0, 5));
  await assert.rejects(sampler.fillAsync(stream, new Uint32Array(100)), /lost/);
  assert.deepEqual(
    await sampler.fillAsync(stream, new Uint32Array(100)),
    sampler.fill(openStream('philox', { skip: 5 }), new Uint32Array(100)),
  );
});

test('a stream that is being written gives its words to nobody else', async () => {
  const [stream, output] = [openStream('philox'), join(scratch(), 'words')];
  stream.nextUint32();
  const positions = [];
  const writing = writeStream(stream, { count: 150000, output, onProgress: () => positions.push(stream.position) });
  for (const use of USES) refuses(() => use(stream), /await/);
  await assert.rejects(writeStream(stream, { count: 1, output }), /await/);
  await writing;
  assert.ok(readFileSync(output).equals(bytesOf(WORDS.subarray(1, 150001))));
  assert.deepEqual([positions.at(-1), stream.nextUint32()], [150001n, WORDS[150001]]);
});

test('samples of any number of columns are written whole', async () => {
  const output = join(scratch(), 'samples');
  for (const columns of [3, 7, 10000]) {
    const sampler = { ...normal(), columns, words: 2 * columns };
    const count = Math.ceil(400000 / columns);
    const expected = normal().fill(openStream('philox'), new Float64Array(count * columns));
    await writeSamples(openStream('philox'), sampler, { count, output });
    assert.ok(readFileSync(output).equals(bytesOf(expected)), `${columns} columns`);
  }
  const triples = { ...integers(0, 2 ** 32 - 1), columns: 3, words: 3 };
  await writeSamples(openStream('philox'), triples, { count: 20000, output, format: 'text' });
  const lines = Array.from({ length: 20000 }, (_, i) => `${WORDS.subarray(3 * i, 3 * i + 3).join(' ')}\n`);
  assert.equal(readFileSync(output, 'latin1'), lines.join(''));
});
