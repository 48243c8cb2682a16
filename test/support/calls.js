// One small, valid call of everything that the library exports. test/library/arguments.test.js varies them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bufferOf } from '../../dist/backends/gpu/device.js';
import * as browser from '../../dist/browser.js';
import * as dawn from '../../dist/dawn.js';
import { requireTestU01 } from '../../dist/harness/batteries/testu01/locate.js';
import * as library from '../../dist/index.js';
import * as webgpu from '../../dist/webgpu.js';
import { scratch } from './common.js';
import { device } from './gpu.js';

// With TestU01 present, the functions that set it up have nothing to fetch.
await requireTestU01();

const folder = scratch();
let made = 0;
const newPath = () => join(folder, String(made++));
const fileWith = (content, path = newPath()) => (writeFileSync(path, content), path);

const stream = () => library.openStream('philox');
const [words, doubles] = [Uint32Array, Float64Array].map((Values) => () => new Values(4));
const QUICK = { battery: 'fips' };
const SWEEP = { ...QUICK, streams: '0..1' };

const [runFolder, sweepFolder, viewsFolder] = [newPath(), newPath(), newPath()];
const config = fileWith(
  JSON.stringify({ cases: [{ name: 'ours', generator: 'philox', ...QUICK }] }),
  join(scratch(), 'prand.config.json'),
);
const weights = fileWith('1\n2\n');
const results = {
  '': await library.runBattery(stream(), { ...QUICK, out: runFolder }),
  Views: await library.runBattery(stream(), { ...QUICK, view: 'all', out: viewsFolder }),
  Sweep: await library.sweep('philox', { ...SWEEP, out: sweepFolder }),
  Check: await library.check({ config, update: true }),
  Inspection: await library.inspect(stream(), { count: 1e4 }),
};

/** For each name that `signatures` gives, a function that makes fresh arguments. */
const ARGUMENTS = {
  aliasTable: () => [[1, 2]],
  benchmark: () => [{ generators: ['philox'], backend: 'js' }],
  cancelSlurmJobs: () => [runFolder],
  check: () => [{ config }],
  createMtSets: () => [{ mexp: 521, id: 0, signal: AbortSignal.abort() }],
  createMtgpSets: () => [{ mexp: 3217, id: 0, signal: AbortSignal.abort() }],
  estimateSweep: () => ['philox', SWEEP],
  exponential: () => [2],
  exportLibrary: () => [newPath(), { generators: ['philox'] }],
  generatorInfo: () => ['philox', {}],
  gridDensity: () => ['x', { grid: 4 }],
  initConfig: () => [newPath()],
  inspect: () => [stream(), { count: 1e4 }],
  integers: () => [1, 6],
  integrate: () => ['x', { dim: 1, evals: 1000 }],
  loadRun: () => [runFolder],
  loadSweep: () => [sweepFolder],
  loadViews: () => [viewsFolder],
  normal: () => [10, 2],
  openStream: () => ['philox', {}],
  planStreams: () => ['philox', { streams: 4, length: 100 }],
  readWeights: () => [weights, {}],
  reproduceCommand: () => [results[''], results[''].results[0]],
  runBattery: () => [stream(), QUICK],
  setupTestU01: () => [{}],
  sweep: () => ['philox', { ...SWEEP, out: newPath() }],
  uniform: () => [-1, 3],
  writeSamples: () => [stream(), library.normal(), { count: 4, output: newPath() }],
  writeStream: () => [stream(), { count: 4, output: newPath() }],
  'browser.openStream': () => ['philox', {}],
  'dawn.requestDevices': () => [1],
  'webgpu.aliasOnGpu': () => [device, library.aliasTable([1, 2])],
  'webgpu.bufferFiller': () => [device, stream()],
  'webgpu.inShader': () => [stream(), {}],
  'AliasTable#fill': () => [stream(), words()],
  'AliasTable#fillAsync': () => [stream(), words()],
  'BufferFiller#encode': () => [device.createCommandEncoder(), bufferOf(device, 4), {}],
  'BufferFiller#fill': () => [bufferOf(device, 4), {}],
  'GridDensity#centres': () => [[0, 1], doubles()],
  'GridDensity#fill': () => [stream(), doubles()],
  'GridDensity#fillAsync': () => [stream(), doubles()],
  'Sampler#fill': () => [stream(), doubles()],
  'Sampler#fillAsync': () => [stream(), doubles()],
  'ShaderGenerator#startStates': () => [2],
  'Stream#fill': () => [doubles(), 'f64'],
  'Stream#fillAsync': () => [doubles(), 'f64'],
  'Stream#sibling': () => [3],
  'Stream#skip': () => [3],
};

const filler = webgpu.bufferFiller(device, stream());
const OWNERS = {
  ...{ '': () => library, browser: () => browser, dawn: () => dawn, webgpu: () => webgpu },
  AliasTable: () => library.aliasTable([1, 2]),
  BufferFiller: () => filler,
  GridDensity: () => library.gridDensity('x', { grid: 4 }),
  Sampler: () => library.normal(),
  ShaderGenerator: () => webgpu.inShader(stream()),
  Stream: stream,
};

/** How to make the arguments of the named export, and to call it; undefined if there is no example of it. */
export function exampleOf(name) {
  const [, owner = '', member] = /^(?:(\w+)[.#])?(\w+)$/.exec(name);
  const rendered = results[/^render(\w*)(Text|Html|JUnit)$/.exec(name)?.[1]];
  const make = ARGUMENTS[name] ?? (rendered && (() => [rendered]));
  const call = async (args) => {
    const result = OWNERS[owner]()[member](...args);
    // A generator does nothing until it is asked for a value.
    return result?.[Symbol.asyncIterator] ? (await result.next()).done : result;
  };
  return make && { make, call };
}
