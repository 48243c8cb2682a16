// Reruns the experiments of docs/published-results.md. Each run is saved under .work, so this resumes.
// usage: published.ts [EXPERIMENT...] [GENERATOR...]   By default all experiments but the two longest, on all generators.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import {
  type BatteryOptions,
  type BatteryResult,
  createMtgpSets,
  createMtSets,
  listGenerators,
  openStream,
  planStreams,
  renderSweepText,
  runBattery,
  type StreamOptions,
  sweep,
} from '../dist/index.js';

const FOLDER = '.work/published';
const SIEVE_BYTES = 2 ** 31;
const BIG_CRUSHED = ['mrg32k3a', 'gm29', 'gm55', 'gq58x1', 'gq58x3', 'gq58x4', 'lfsr113', 'mt19937', 'philox4x32'];
const SCREENING = { battery: 'bigcrush', tests: '35,100' } as const;

const typed = process.argv.slice(2);
const all = listGenerators().filter(({ period }) => period !== '0');
const named = all.filter(({ name }) => typed.includes(name));
const generators = named.length > 0 ? named : all;
const among = (names: readonly string[]): string[] => names.filter((name) => generators.some((g) => g.name === name));

function describe({ verdict, summary, results, battery, testedBytes }: BatteryResult): string {
  const failed = results.filter(({ verdict }) => verdict === 'fail' || verdict === 'error');
  if (battery === 'sieve') {
    const names = failed.map(({ name }) => name).join('; ');
    return `${verdict} at 2^${Math.log2(Number(testedBytes))} bytes ${names}`;
  }
  const tests = [...new Set(failed.map(({ test }) => test))].join(', ');
  return Object.values(summary.beyond).join(', ') + (tests && ` (test ${tests})`);
}

async function show(name: string, options: BatteryOptions, choice: StreamOptions = {}): Promise<void> {
  const label = [name, options.battery, choice.interleave, choice.seed].filter(Boolean).join(' ');
  const stream = openStream(name, choice);
  const length = options.battery === 'sieve' && { bytes: Math.min(SIEVE_BYTES, 4 * Number(stream.safeLength)) };
  const result = await runBattery(stream, { ...options, ...length, out: `${FOLDER}/${label.replaceAll(' ', '-')}` });
  console.log(`${label}: ${describe(result)}`);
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
  async small() {
    for (const { name } of generators)
      for (const battery of ['smallcrush', 'pseudodiehard', 'sieve'] as const) await show(name, { battery });
  },
  async crush() {
    for (const { name } of generators) await show(name, { battery: 'crush' }, name === 'mt19937' ? { seed: 5489 } : {});
  },
  async interleave() {
    for (const { name, families } of generators) {
      const streams = Number(families.find((family) => family.default)?.streams);
      for (const count of new Set([2, 32, 1024].map((wanted) => Math.min(wanted, streams))))
        for (const battery of ['smallcrush', 'sieve'] as const)
          await show(name, { battery }, { interleave: `0..${count - 1}` });
    }
  },
  async 'interleave-crush'() {
    for (const name of among(['mrg32k3a', 'gm55', 'gm29']))
      for (const interleave of ['0..1', '0..31']) await show(name, { battery: 'crush' }, { interleave });
  },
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
  async bigcrush() {
    for (const name of among(BIG_CRUSHED)) await show(name, { battery: 'bigcrush' });
  },
};

const experiments = typed.filter((word) => !named.some(({ name }) => name === word));
const unknown = experiments.find((name) => !(name in EXPERIMENTS));
if (unknown) throw new Error(`${unknown} is no generator, nor one of ${Object.keys(EXPERIMENTS).join(', ')}`);
mkdirSync(FOLDER, { recursive: true });
console.log('Statistics beyond 1e-3, 1e-5 and 1e-10 of either end:');
for (const name of experiments.length > 0 ? experiments : Object.keys(EXPERIMENTS).slice(0, -2))
  await EXPERIMENTS[name]();
