// Generators inside a user's shader: prefixes, distributions, saved states, and the example of the manual.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { openStream } from '../../../dist/index.js';
import { normalQuantile } from '../../../dist/statistics/quantiles.js';
import { inShader } from '../../../dist/webgpu.js';
import { refuses, root } from '../../support/common.js';
import { assertSame, assertSilent, runShader } from '../../support/gpu.js';

test('generators with different prefixes share a shader, and draw normal values and integers', async () => {
  const streams = ['philox', 'mrg32k3a', 'mt19937'].map((name) => openStream(name));
  const choices = [{}, { prefix: 'heatBath' }, { prefix: 'mt_', lanes: 1 }];
  const generators = streams.map((stream, i) => inShader(stream, choices[i]));
  const draws = (prefix, from) =>
    `vec3u(${prefix}_next(${from}), bitcast<u32>(${prefix}_next_normal(${from})), ${prefix}_next_below(${from}, 1000u))`;
  const code = `${generators.map(({ code }) => code).join('')}
    @group(0) @binding(0) var<storage, read_write> first: PrandState;
    @group(0) @binding(1) var<storage, read_write> second: HeatBathState;
    @group(0) @binding(2) var<storage, read_write> third: array<u32, MT_STATE_WORDS>;
    @group(0) @binding(3) var<storage, read_write> out: array<vec3u, 3>;
    @compute @workgroup_size(MT_LANES) fn main() {
      var a = first;
      var b = second;
      for (var i = 0u; i < MT_STATE_WORDS; i++) { mt_set(i, third[i]); }
      out = array(${draws('prand', '&a')}, ${draws('heatBath', '&b')}, ${draws('mt', '0u')});
    }`;
  await assertSilent(code);
  const out = await runShader(code, [...generators.map(({ startStates }) => startStates(1)), 12], 1);
  streams.forEach((stream, i) => {
    const words = stream.fill(new Uint32Array(4));
    const integer = Number((((BigInt(words[2]) << 32n) + BigInt(words[3])) * 1000n) >> 64n);
    assert.deepEqual([out[4 * i], out[4 * i + 2]], [words[0], integer]);
    const normal = new Float32Array(out.buffer)[4 * i + 1];
    assert.ok(Math.abs(normal / normalQuantile((words[1] + 0.5) / 2 ** 32) - 1) < 2e-6);
  });
});

test('a prefix is only ever a name', () => {
  for (const prefix of ['', 'A', '2a', 'a b', 'a__b', '_a', 'a;fn x(){}', 'a\n', 7])
    refuses(() => inShader(openStream('philox'), { prefix }), /prefix must be/);
});

test("the manual's shader leaves each state where the CPU's stream would be", async () => {
  const manual = readFileSync(join(root, 'docs/gpu.md'), 'utf8');
  const [, shader] = /`\$\{random\.code\}([^`]*)`/.exec(manual);
  for (const name of ['philox', 'gq58x4']) {
    const random = inShader(openStream(name));
    // Its four draws take five words, and 100 states leave spare invocations in the second workgroup.
    const expected = inShader(openStream(name, { skip: 5 })).startStates(100);
    assertSame(await runShader(random.code + shader, [random.startStates(100)], 2), expected, name);
  }
});
