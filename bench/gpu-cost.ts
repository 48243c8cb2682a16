// The vector instructions that a word costs on an AMD RDNA2 GPU, counted in what Mesa's compiler makes of each kernel.
//   gpu-cost.ts [GENERATOR...]     the table, for all generators by default. FILE.csv stands for its first parameter set.
//   gpu-cost.ts FILE.wgsl ENTRY    the registers and loops of any shader
import { readFileSync } from 'node:fs';
import { fillKernel, integersKernel, jumpKernel, piecesOf, transposeKernel } from '../dist/backends/gpu/kernels.js';
import type { Kernel, WordType } from '../dist/backends/gpu/kernels.js';
import { type Layout, layoutOf } from '../dist/backends/gpu/layout.js';
import { uses } from '../dist/backends/gpu/shader.js';
import { readParameterFile } from '../dist/creators/parameters/table.js';
import { findGenerator, generators, generatorsTaking } from '../dist/generators/registry.js';
import { openStream } from '../dist/index.js';
import { select, type StreamChoice } from '../dist/streams/selection.js';
import type { Stream } from '../dist/streams/stream.js';
import { inShader } from '../dist/webgpu.js';
import { compile, type Compiled, countOf, loopsOf, type Region } from './gpu-compiler.js';
import { figure, printTable } from './measure.js';

const TARGETS: Partial<Record<string, number>> = {
  ...{ philox4x32: 60, xorwow: 60, hybridtaus: 60, lfsr113: 60, mrg32k3a: 100, twister: 100 },
  ...{ gq58x4: 220, gq58x3: 320, gm19: 620, gm29: 620, gm31: 620, gm55: 620, gq58x1: 620, gm61: 1900 },
};
/** A Radeon RX 6900 XT: 5,120 lanes at 2.25 GHz, and the bytes a second of its memory. */
const CARD = { instructions: 5120 * 2.25e9, bytes: 512e9 };
const LIMITS = { maxComputeInvocationsPerWorkgroup: 256, maxComputeWorkgroupSizeX: 256 };
const WAVE = 32;

const VECTOR = /^v_/;
/** These take four turns of a lane, where others take one. */
const SLOW = /^v_(mul_(lo|hi)_|mad_[ui]64|log|sqrt|rcp)/;
const STORE = /^(buffer|global)_store/;
const SHARED = /^ds_/;
/** Some instructions read two words. */
const SHARED_PAIR = /^ds_(read|write)2/;
const SHARED_WRITE = /^ds_write/;

/** How often an invocation goes through a loop, in all. */
type Turns = (loop: Region, depth: number) => number;

interface Cost {
  readonly vector: number;
  readonly slow: number;
  readonly shared: number;
}

/** For one invocation. Every branch is taken, so this is an upper bound. */
function executed(region: Region, pattern: RegExp, turns: Turns, depth = 0): number {
  const own = countOf(region, pattern) * (depth === 0 ? 1 : turns(region, depth));
  return loopsOf(region).reduce((sum, loop) => sum + executed(loop, pattern, turns, depth + 1), own);
}

function costOf({ shader }: Compiled, turns: Turns, invocationsAWord: number): Cost {
  const each = (pattern: RegExp): number => executed(shader, pattern, turns) * invocationsAWord;
  return { vector: each(VECTOR), slow: each(SLOW), shared: each(SHARED) + each(SHARED_PAIR) };
}

const seen: Compiled[] = [];

function compiled({ code, entryPoint }: Pick<Kernel, 'code' | 'entryPoint'>): Compiled {
  seen.push(compile(code, entryPoint));
  return seen[seen.length - 1];
}

/** A wave costs the same however few of its lanes are in use. */
const inWholeWaves = (invocations: number): number => WAVE * Math.ceil(invocations / WAVE);

function fillCost(layout: Layout, type: WordType): Cost {
  const { kind, lanes, rows, origins } = layout;
  const kernel = fillKernel(layout, type);
  const { threads, share } = kernel;
  if (kind === 'counter') return costOf(compiled(kernel), () => share / threads, threads / share / 4);
  if (kind === 'twister') {
    // The other loops load and save the state.
    const makesWords = (loop: Region): boolean => countOf(loop, SHARED_WRITE) > 0 && countOf(loop, STORE) > 0;
    const turns: Turns = (loop) => Math.ceil((makesWords(loop) ? rows : origins[0].state.length) / lanes);
    return costOf(compiled(kernel), turns, inWholeWaves(lanes) / rows);
  }
  // The compiler unrolls some loops, which shows in how many words a turn stores or puts in the tile.
  const turns: Turns = (loop) => rows / (countOf(loop, STORE) || countOf(loop, SHARED_WRITE) || 32);
  return costOf(compiled(kernel), turns, inWholeWaves(threads) / threads / rows);
}

/** Each section of a large fill takes one jump. */
function jumpCost(layout: Layout): Cost {
  const { kind, rows, origins } = layout;
  const [{ engine, state }] = origins;
  if (kind === 'counter') return { vector: 0, slow: 0, shared: 0 };
  const kernel = jumpKernel(layout);
  const result = compiled(kernel);
  const jump = engine.jump(2n ** 40n);
  if (kind === 'twister') {
    const lanes = kernel.threads;
    const pairs = jump.reduce((sum, word) => sum + (word.toString(2).replaceAll('0', '').length >> 1), 0);
    const turns: Turns = (loop, depth) => {
      if (depth === 2) return countOf(loop, SHARED_WRITE) > 0 ? (32 * jump.length) / lanes : pairs;
      return loopsOf(loop).length > 0 ? jump.length : Math.ceil(state.length / lanes);
    };
    return costOf(result, turns, (kernel.parts * inWholeWaves(lanes)) / rows);
  }
  // Any loop that is left goes over the coefficients' bits, their bytes (toral), or their three terms (MRG32k3a).
  const bytes = Math.ceil(Number(engine.shader.constants?.BITS) / 8);
  const degree = Number(/PRAND_DEGREE = (\d+)/.exec(kernel.code)?.[1]);
  const turns: Turns = (loop, depth) => {
    if (!degree) return bytes || 3;
    if (loopsOf(loop).length > 0) return Math.ceil(degree / 32);
    return depth === 2 ? degree : degree / loopsOf(result.shader).length;
  };
  return costOf(result, turns, piecesOf(layout) / rows);
}

const takerOf = (path: string): string => generatorsTaking(readParameterFile(path).kind)[0].name;
const streamOf = (name: string): Stream =>
  name.endsWith('.csv') ? openStream(takerOf(name), { params: name }) : openStream(name);

/** A user's loop, whose length the compiler cannot know, with so many draws in a turn. */
function userShader(name: string, draws: number): { code: string; entryPoint: string } {
  const { code, lanes } = inShader(streamOf(name));
  const [states, load, draw, save] = lanes
    ? ['u32', 'prand_set(id, states[id]); workgroupBarrier();', 'prand_next(id)', 'states[id] = prand_get(id);']
    : ['PrandState', 'var state = states[id];', 'prand_next(&state)', 'states[id] = state;'];
  const main = `
    @group(0) @binding(0) var<storage, read_write> states: array<${states}>;
    @group(0) @binding(1) var<storage, read_write> sums: array<u32>;
    @group(0) @binding(2) var<uniform> turns: u32;
    @compute @workgroup_size(${lanes || 64}) fn main(@builtin(local_invocation_index) id: u32) {
      ${load}
      var sum = 0u;
      for (var turn = 0u; turn < turns; turn++) { ${`sum += ${draw};`.repeat(draws)} }
      sums[id] = sum;
      ${save}
    }`;
  return { code: code + main, entryPoint: 'main' };
}

function inlineCost(name: string, { origins: [origin] }: Layout, draws: number): number {
  const loop = loopsOf(compiled(userShader(name, draws)).shader).reduce((a, b) =>
    countOf(b, VECTOR) > countOf(a, VECTOR) ? b : a,
  );
  const { lanes } = inShader(streamOf(name));
  if (!uses(origin, 'counter')) return (countOf(loop, VECTOR) / draws) * (lanes ? inWholeWaves(lanes) / lanes : 1);
  // One draw in four takes the branches that start and end a block. What lies deeper is for a carry or a new state.
  const own = (region: Region): number => countOf({ ...region, inner: [] }, VECTOR);
  return loop.inner.reduce((sum, branch) => sum + own(branch) / 4, own(loop)) / draws;
}

function layoutFor(name: string, choice: StreamChoice = {}): Layout {
  const table = name.endsWith('.csv') ? readParameterFile(name) : undefined;
  return layoutOf(select(table ? takerOf(name) : name, choice, table), LIMITS);
}

const whole = (value: number): string => value.toFixed(0);

function rowOf(name: string): string[] {
  const first = seen.length;
  const layout = layoutFor(name);
  const [fill, jump] = [fillCost(layout, 'u32'), jumpCost(layout)];
  const bulk = fill.vector + jump.vector;
  const inline = [1, ...(uses(layout.origins[0], 'counter') ? [4] : [])].map((draws) =>
    inlineCost(name, layout, draws),
  );
  // Workgroup memory serves half as many lanes at a time as the vector units do, beside them.
  const turns = Math.max(bulk + 3 * (fill.slow + jump.slow), 2 * (fill.shared + jump.shared));
  const rate = Math.min((4 * CARD.instructions) / turns, CARD.bytes);
  const target = TARGETS[layout.kind === 'twister' ? 'twister' : name];
  const kernels = seen.slice(first);
  return [
    ...[name, whole(bulk), whole(jump.vector), inline.map(whole).join(', '), String(target ?? '')],
    ...[whole(fill.shared + jump.shared), String(Math.max(...kernels.map(({ registers }) => registers)))],
    `${figure(rate / 1e9)}${rate === CARD.bytes ? ' (memory)' : ''}`,
    Math.max(bulk, ...inline) > (target ?? Infinity) ? 'MISSED' : '',
  ];
}

function printOtherCases(): void {
  const total = (layout: Layout, type: WordType): number => fillCost(layout, type).vector + jumpCost(layout).vector;
  const plain = total(layoutFor('xorwow'), 'u32');
  const [integers, transpose] = [integersKernel(), transposeKernel()];
  const words = transpose.share / transpose.threads;
  const extras = {
    f32: total(layoutFor('xorwow'), 'f32') - plain,
    normal: total(layoutFor('xorwow'), 'normal') - plain,
    'integers, beside their two words': costOf(compiled(integers), () => 1, 1).vector,
    '3 streams interleaved': total(layoutFor('xorwow', { interleave: '0..2' }), 'u32') - plain,
    '1,000 streams interleaved': total(layoutFor('xorwow', { interleave: '0..999' }), 'u32') - plain,
    'twisters interleaved': costOf(compiled(transpose), () => words, 1 / words).vector,
  };
  printTable(
    ['case', 'more instructions a value'],
    Object.entries(extras).map(([name, extra]) => [name, whole(extra)]),
  );
}

function printRegion(region: Region, depth: number): void {
  const kinds = { vector: VECTOR, shared: SHARED, scratch: /^scratch_/, load: /^(buffer|global)_load/, store: STORE };
  const counts = Object.entries(kinds).map(([kind, pattern]) => `${countOf(region, pattern)} ${kind}`);
  console.log(`${'  '.repeat(depth)}${region.kind}: ${counts.join(', ')}`);
  for (const loop of loopsOf(region)) printRegion(loop, depth + 1);
}

const names = process.argv.slice(2);
if (names.at(0)?.endsWith('.wgsl')) {
  const { registers, scratchBytes, shader } = compile(readFileSync(names[0], 'utf8'), names.at(1) ?? 'main');
  console.log(`${registers} vector registers, ${scratchBytes} bytes of scratch memory`);
  printRegion(shader, 0);
} else {
  const all = generators.filter((each) => !each.withTable).map(({ name }) => name);
  const chosen = names.map((name) => (name.endsWith('.csv') ? name : findGenerator(name).name));
  printTable(
    ['generator', 'in bulk', 'jumps', 'inline', 'target', 'shared words', 'registers', 'estimated GB/s', ''],
    (names.length > 0 ? chosen : all).map(rowOf),
  );
  if (names.length === 0) printOtherCases();
  const spilling = seen.filter(({ scratchBytes }) => scratchBytes !== 0).length;
  console.log(`${spilling} of ${seen.length} kernels use scratch memory.`);
  console.log('The rates are estimates for a Radeon RX 6900 XT: nothing was run. docs/gpu.md gives the method.');
  if (spilling > 0) process.exitCode = 1;
}
