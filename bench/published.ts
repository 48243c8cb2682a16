// Reruns the experiments of docs/published-results.md, and fails if `prand info` says otherwise. It resumes from .work.
// usage: published.ts [EXPERIMENT...] [GENERATOR...]   By default all experiments but the two longest, on all generators.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import {
  type BatteryFinding,
  type BatteryResult,
  createMtgpSets,
  createMtSets,
  listGenerators,
  openStream,
  planStreams,
  renderSweepText,
  runBattery,
  sweep,
} from '../dist/index.js';

const FOLDER = '.work/published';
const SIEVE_BYTES = 2 ** 31;
const SCREENING = { battery: 'bigcrush', tests: '35,100' } as const;

const typed = process.argv.slice(2);
const all = listGenerators().filter(({ period }) => period !== '0');
const named = all.filter(({ name }) => typed.includes(name));
const generators = named.length > 0 ? named : all;

const failuresOf = ({ results }: BatteryResult): BatteryResult['results'] =>
  results.filter(({ verdict }) => verdict === 'fail' || verdict === 'error');
const failedTestsOf = (result: BatteryResult): string =>
  [...new Set(failuresOf(result).map(({ test }) => test))].join(', ');

function describe(result: BatteryResult): string {
  const { verdict, summary, battery, testedBytes } = result;
  if (battery === 'sieve') {
    const names = failuresOf(result).map(({ name }) => name);
    return `${verdict} at ${Number(testedBytes) / 1024} KiB ${names.join('; ')}`;
  }
  const tests = failedTestsOf(result);
  return Object.values(summary.beyond).join(', ') + (tests && ` (test ${tests})`);
}

async function show(name: string, { battery, streams, failedTests }: BatteryFinding): Promise<void> {
  const interleave = streams > 1 ? `0..${streams - 1}` : undefined;
  // The seed of fixtures/crush.json.
  const seed = name === 'mt19937' && battery === 'crush' ? 5489 : undefined;
  const label = [name, battery, interleave, seed].filter(Boolean).join(' ');
  const stream = openStream(name, { interleave, seed });
  const length = battery === 'sieve' && { bytes: Math.min(SIEVE_BYTES, 4 * Number(stream.safeLength)) };
  const result = await runBattery(stream, { battery, ...length, out: `${FOLDER}/${label.replaceAll(' ', '-')}` });
  console.log(`${label}: ${describe(result)}`);
  if (failedTestsOf(result) === failedTests.join(', ')) return;
  console.log(`  but src/streams/findings.ts has [${failedTests.join(', ')}], not [${failedTestsOf(result)}]`);
  process.exitCode = 1;
}

/** Makes the chosen ones of the runs that `prand info` reports. */
async function rerun(batteries: readonly BatteryFinding['battery'][], interleaved: boolean): Promise<void> {
  for (const { name, batteries: runs } of generators)
    for (const run of runs)
      if (batteries.includes(run.battery) && run.streams > 1 === interleaved) await show(name, run);
}

/** The words of gm29's streams 0 and 1 in turn, the second from where it mirrors the start of the first. */
function* mirroredPair(): Generator<Uint32Array, never> {
  const { mirror } = planStreams('gm29', { streams: 2, length: 1 });
  const lanes = [0n, BigInt(mirror?.lag ?? 0)].map((skip) => openStream('gm29', { skip, allowOverlap: true }));
  for (;;) {
    const words = lanes.map((lane) => lane.fill(new Uint32Array(1 << 16)));
    yield new Uint32Array(1 << 17).map((_, i) => words[i % 2][i >> 1]);
  }
}

/** Screens the 100 sets that `create` makes, which are kept in a file. */
async function screen(generator: string, create: () => Promise<readonly { line?: string }[]>): Promise<void> {
  const params = `${FOLDER}/${generator}-3217.csv`;
  if (!existsSync(params)) writeFileSync(params, (await create()).map(({ line }) => `${line ?? ''}\n`).join(''));
  const out = `${FOLDER}/${generator}-screening`;
  console.log(renderSweepText(await sweep(generator, { ...SCREENING, params, streams: '0..99', out })));
}

const EXPERIMENTS: Record<string, () => Promise<void>> = {
  small: () => rerun(['smallcrush', 'pseudodiehard'], false),
  crush: () => rerun(['crush'], false),
  interleave: () => rerun(['smallcrush', 'sieve'], true),
  'interleave-crush': () => rerun(['crush'], true),
  async mirror() {
    for (const battery of ['smallcrush', 'sieve'] as const)
      console.log(`gm29 ${battery}, lined up: ${describe(await runBattery(mirroredPair(), { battery }))}`);
  },
  async seeds() {
    const bySeed = { params: 'bench/weak-and-sound.csv', streams: '0..1', seeds: '1..3', out: `${FOLDER}/seeds` };
    console.log(renderSweepText(await sweep('mtgp32', { ...SCREENING, ...bySeed })));
  },
  async screening() {
    await screen('dcmt', () => createMtSets({ mexp: 3217, id: '0..99' }));
    await screen('mtgp32', () => createMtgpSets({ mexp: 3217, id: '0..99' }));
  },
  bigcrush: () => rerun(['bigcrush'], false),
};

const experiments = typed.filter((word) => !named.some(({ name }) => name === word));
const unknown = experiments.find((name) => !(name in EXPERIMENTS));
if (unknown) throw new Error(`${unknown} is no generator, nor one of ${Object.keys(EXPERIMENTS).join(', ')}`);
mkdirSync(FOLDER, { recursive: true });
console.log('Statistics beyond 1e-3, 1e-5 and 1e-10 of either end:');
for (const name of experiments.length > 0 ? experiments : Object.keys(EXPERIMENTS).slice(0, -2))
  await EXPERIMENTS[name]();
