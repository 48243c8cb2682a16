// Each generator's kernel beside its fastest peer, on one thread.
import { type InstructionSet, instructionSets } from '../dist/index.js';
import { figure, judged, printTable, run } from './measure.js';
import {
  bestRates,
  COMMAND_SECONDS,
  commandMeter,
  fillRate,
  gen,
  type Meter,
  meter,
  ROUND_SECONDS,
  ROUNDS,
} from './rates.js';

/** PRAND's SSE routines in GB/s, recorded on a machine on which MKL's mrg32k3a gave RECORDED_MKL. They cannot be run here. */
const RECORDED = {
  gm19: 0.294,
  gm29: 0.374,
  gm31: 0.281,
  gm55: 0.375,
  gm61: 0.096,
  gq58x1: 0.106,
  gq58x3: 0.218,
  gq58x4: 0.323,
};
const RECORDED_MKL = 2.5;
const TARGETS: Record<string, number> = {
  mrg32k3a: 4,
  philox4x32: 1,
  mt19937: 0.9,
  threefry4x32: 6,
  lfsr113: 8,
  xorwow: 4,
  hybridtaus: 4,
  'mtgp32-3217': 4,
  ...{ gm19: 6, gm29: 10, gm31: 10, gm55: 12, gm61: 6, gq58x1: 6, gq58x3: 6, gq58x4: 6 },
};

/** In rounds as long as those of the library's `fill`, and as those of a command. */
type Meters = readonly [short: Meter, long: Meter];

interface Peer {
  readonly generator: string;
  readonly name: string;
  readonly meters?: Meters;
  /** What its meters' rates are multiplied by, or its rate if it has none. */
  readonly scale: number;
  readonly target?: number;
}

export const MKL_AVX2 = 'MKL_ENABLE_INSTRUCTIONS=AVX2';

type Build = 'native' | 'plain';

export function peerMeter(build: Build, name: string, rounds: number, seconds: number, environment = ''): Meter {
  return meter(() => Number(run(`${environment} .work/peers-${build} ${rounds} ${seconds} ${name}`).split('\t')[2]));
}

function peerMeters(build: Build, generator: string, environment = ''): Meters {
  return [
    peerMeter(build, generator, ROUNDS, ROUND_SECONDS, environment),
    peerMeter(build, generator, 1, COMMAND_SECONDS, environment),
  ];
}

/** Beside kernels that are not the machine's best, MKL is held to AVX2 too. */
function findPeers(best: boolean): Peer[] {
  const here = run('.work/peers-native 1 0.001')
    .trim()
    .split('\n')
    .filter((line) => !line.includes('/'))
    .flatMap((line): Peer[] => {
      const [generator, name] = line.split('\t');
      const native = { generator, name, meters: peerMeters('native', generator), scale: 1 };
      const target = TARGETS[generator];
      if (name === 'MKL' && !best) {
        return [{ ...native, name: 'MKL, AVX2', meters: peerMeters('native', generator, MKL_AVX2) }];
      }
      if (name !== 'plain C') return [{ ...native, target }];
      return [
        { ...native, name: 'C at -O3', meters: peerMeters('plain', generator), target },
        { ...native, name: 'C at -O3 -march=native' },
      ];
    });
  const meters = here.some(({ generator }) => generator === 'mrg32k3a') ? peerMeters('native', 'mrg32k3a') : undefined;
  if (!meters)
    console.log(
      'MKL was not found (put libmkl_rt.so on LD_LIBRARY_PATH), so the recorded rates of PRAND are not scaled.\n',
    );
  const recorded = Object.entries(RECORDED).map(([generator, rate]) => ({
    ...{ generator, name: 'PRAND SSE, recorded', meters },
    ...{ scale: meters ? rate / RECORDED_MKL : rate, target: TARGETS[generator] },
  }));
  return [...here, ...recorded];
}

async function ownMeters(generator: string, isa: InstructionSet): Promise<Meters> {
  const fill = (): Promise<number> => fillRate(generator, { backend: 'simd', isa });
  const command = gen(generator, '--threads 1 -o /dev/null');
  return [meter(fill), commandMeter((bytes) => `PRAND_ISA=${isa} ${command(bytes)}`, await fill())];
}

/** The targets are for the machine's best instruction set. */
export async function compareKernels(isa: InstructionSet, toral: boolean): Promise<void> {
  const best = isa === instructionSets()[0];
  const rows: { peer: Peer; own: Meters }[] = [];
  for (const peer of findPeers(best).filter(({ generator }) => generator in RECORDED === toral)) {
    const known = rows.find((row) => row.peer.generator === peer.generator);
    rows.push({ peer, own: known?.own ?? (await ownMeters(peer.generator, isa)) });
  }
  const rate = await bestRates(rows.flatMap(({ peer, own }) => [...(peer.meters ?? []), ...own]));
  printTable(
    ['generator', 'peer', `fill GB/s, ${isa}`, "peer's", 'ratio', 'gen GB/s', "peer's", 'ratio', 'target', ''],
    rows.map(({ peer: { generator, name, meters, scale, target }, own }) => {
      const ways = own.map((each, i) => {
        const theirs = scale * (meters ? rate(meters[i]) : 1);
        return [rate(each), theirs, rate(each) / theirs];
      });
      const verdict =
        target && best ? judged(Math.min(...ways.map(([, , ratio]) => ratio)), '>=', target).slice(1) : ['', ''];
      return [generator, name, ...ways.flat().map(figure), ...verdict];
    }),
  );
}
