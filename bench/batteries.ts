// A battery's time beside stock TestU01's, in all and by kind.
// usage: batteries.ts smallcrush | crush | bigcrush [GENERATOR...]
// Stock Crush takes half an hour. Stock BigCrush takes too long to run, so each test is run small and its time is scaled.
import { runBridge } from '../dist/harness/batteries/testu01/bridge.js';
import { type Call, demandOf } from '../dist/harness/batteries/testu01/kinds.js';
import { BIG_CRUSH } from '../dist/harness/batteries/testu01/listings/big-crush.js';
import { argumentsOf, type Listing } from '../dist/harness/batteries/testu01/listings/listing.js';
import { requireTestU01 } from '../dist/harness/batteries/testu01/locate.js';
import { builtinSource } from '../dist/harness/sources/builtin.js';
import { openStream, runBattery } from '../dist/index.js';
import { figure, judged, PRAND, printMachine, printTable, seconds, stockSeconds } from './measure.js';

const JOBS = 2;
const SAMPLE_WORDS = 2e7;
/** Their cost for a point depends on the number of points, so only replications are left out. */
const WHOLE_REPLICATIONS = /^(Collision|Birthday|ClosePairs|MaxOft|SampleProd|LempelZiv)/;
const WALL_TARGETS: Readonly<Record<string, number | undefined>> = { mt19937: 18, gm55: 12 };

/** A smaller call, and how many times longer the whole one takes. */
function sampleOf(call: Call): [Call, number] {
  const { kind, N = 1, n = 0, K = 0 } = call;
  const share = Math.min(1, (N * SAMPLE_WORDS) / demandOf(call).words);
  if (WHOLE_REPLICATIONS.test(kind)) return [{ ...call, N: 1 }, N];
  if (kind === 'SampleMean' || kind === 'Fourier3') return [{ ...call, N: N / 50 }, 50];
  if (kind === 'AppearanceSpacings') return [{ ...call, Q: 1e6, K: K / 100 }, (K + 1e7) / (K / 100 + 1e6)];
  // Its time depends on the generator's degree, and does not scale.
  if (kind === 'LinearComp') return [call, 1];
  // The tables of these two take a while to set up, and the chi-square of the others needs a few dozen items.
  const fewest = kind === 'SerialOver' || kind === 'Permutation' ? n / 20 : kind === 'MatrixRank' ? 36 : 50;
  const items = Math.ceil(Math.max(n * share * (kind === 'MatrixRank' ? 0.1 : 1), fewest));
  return [{ ...call, N: 1, n: items }, (N * n) / items];
}

/** Stock's CPU seconds for each test, on a buffered MT19937. Tests that differ only in r share a sample. */
async function scaledStockSeconds(listing: Listing): Promise<Map<number, number>> {
  const { library } = await requireTestU01();
  const source = await builtinSource(openStream('mt19937'), {});
  const attempt = {
    source,
    start: 0n,
    signal: new AbortController().signal,
    onProgress: () => undefined,
    budget: 2 ** 40,
  };
  const keyOf = (call: Call): string => JSON.stringify({ ...call, r: 0 });
  const waiting = [...new Map(Object.values(listing).map(([call]) => [keyOf(call), call])).values()];
  const times = new Map<string, number>();
  async function work(): Promise<void> {
    for (let call; (call = waiting.shift());) {
      const [sample, factor] = sampleOf(call);
      const { last, child } = await runBridge(
        ['call', library, ...argumentsOf(sample)],
        { library, stock: true },
        attempt,
      );
      if (last?.event !== 'done') throw new Error(`${argumentsOf(sample).join(' ')} failed: ${child.summary}`);
      times.set(keyOf(call), last.cpuSeconds * factor);
    }
  }
  await Promise.all(Array.from({ length: JOBS }, work));
  return new Map(Object.entries(listing).map(([number, [call]]) => [Number(number), times.get(keyOf(call)) ?? NaN]));
}

/** The wall seconds, and each test's CPU seconds. */
async function timeOurs(generator: string, battery: 'crush' | 'bigcrush'): Promise<[number, Map<number, number>]> {
  const ours = new Map<number, number>();
  const wall = await seconds(async () => {
    const { results, summary } = await runBattery(openStream(generator), { battery, jobs: JOBS });
    for (const { test, cpuSeconds } of results) ours.set(test, cpuSeconds ?? NaN);
    console.log(`${battery} on ${generator}: ${JSON.stringify(summary.beyond)}`);
  }, 1);
  console.log(`CPU seconds by test: ${[...ours].map((pair) => pair.join(':')).join(' ')}\n`);
  return [wall, ours];
}

async function compareCrush(): Promise<void> {
  const [wall, ours] = await timeOurs('mt19937', 'crush');
  const cpu = [...ours.values()].reduce((sum, time) => sum + time);
  const stock = await stockSeconds('Crush', 'mt19937');
  printTable(
    ['Crush on mt19937', 'seconds', "stock's over that", 'target', ''],
    [
      ['stock', figure(stock), '', '', ''],
      ['CPU time', figure(cpu), ...judged(stock / cpu, '>=', 10)],
      [`wall time with ${JOBS} jobs`, figure(wall), ...judged(stock / wall, '>=', 18)],
    ],
  );
}

async function compareBigCrush(generators: readonly string[]): Promise<void> {
  const [battery, listing] = ['bigcrush', BIG_CRUSH] as const;
  const stock = await scaledStockSeconds(listing);
  const total = (times: Map<number, number>, kind?: string): number =>
    [...times].reduce(
      (sum, [number, time]) => sum + ((kind ?? listing[number][0].kind) === listing[number][0].kind ? time : 0),
      0,
    );
  const kinds = [...new Set(Object.values(listing).map(([call]) => call.kind))].sort(
    (a, b) => total(stock, b) - total(stock, a),
  );
  for (const generator of generators) {
    const [wall, ours] = await timeOurs(generator, battery);
    const row = (kind?: string): string[] => [
      kind ?? 'all',
      ...[total(stock, kind), total(ours, kind), total(stock, kind) / total(ours, kind)].map(figure),
    ];
    printTable(
      [`${battery} on ${generator}, CPU seconds`, 'stock, scaled', 'prand', 'ratio'],
      [...kinds.map(row), row()],
    );
    printTable(
      ['', 'figure', 'target', ''],
      [
        [`wall seconds with ${JOBS} jobs`, figure(wall), '', ''],
        ["stock's scaled time over that", ...judged(total(stock) / wall, '>=', WALL_TARGETS[generator] ?? 12)],
      ],
    );
  }
}

printMachine();
const [battery, ...generators] = process.argv.slice(2);
if (battery === 'bigcrush') {
  await compareBigCrush(generators.length > 0 ? generators : ['mt19937']);
} else if (battery === 'crush') {
  await compareCrush();
} else {
  const ours = await seconds(`${PRAND} crush mrg32k3a --battery smallcrush --jobs ${JOBS}`);
  const stock = await stockSeconds('SmallCrush', 'mrg32k3a');
  printTable(
    ['SmallCrush on mrg32k3a', 'figure', 'target', ''],
    [
      ['wall seconds', figure(ours), '', ''],
      ["stock's, on its own MRG32k3a", figure(stock), '', ''],
      ['ratio', ...judged(stock / ours, '>=', 10)],
    ],
  );
}
