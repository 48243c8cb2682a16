// What simulations draw: doubles and normals beside MKL and numpy, the same through `gen`, and many small streams.
import { type InstructionSet, instructionSets, openStream } from '../dist/index.js';
import { MKL_AVX2, peerMeter } from './kernels.js';
import { figure, judged, NODE, printTable, run, seconds } from './measure.js';
import { bestRates, commandMeter, fillRate, gen, meter, ROUND_SECONDS, ROUNDS } from './rates.js';

const KINDS = ['doubles', 'normals'] as const;
const FLAGS = { doubles: '--type f64', normals: '--dist normal' };
/** Over MKL. */
const TARGETS: Record<string, Partial<Record<(typeof KINDS)[number], number>>> = {
  philox4x32: { doubles: 1, normals: 0.6 },
  mrg32k3a: { doubles: 3, normals: 1 },
  mt19937: {},
};
const millions = (gigabytes: number): string => figure((gigabytes * 1000) / 8);

/** The targets are for the machine's best instruction set. */
export async function compareValues(isa: InstructionSet): Promise<void> {
  const best = isa === instructionSets()[0];
  const hasMkl = run('.work/peers-native 1 0.001').includes('MKL');
  if (!hasMkl) console.log('MKL was not found: put libmkl_rt.so on LD_LIBRARY_PATH.\n');
  const rows = KINDS.flatMap((kind) => {
    const numpy = meter(() => Number(run(`/usr/bin/python3 bench/numpy-peer.py 2 ${ROUND_SECONDS} ${kind}`)));
    return Object.entries(TARGETS).map(([generator, targets]) => ({
      ...{ generator, kind, numpy, target: best ? targets[kind] : undefined },
      own: meter(() => fillRate(generator, { backend: 'simd', isa }, kind)),
      mkl: hasMkl
        ? peerMeter('native', `${generator}/${kind}`, ROUNDS, ROUND_SECONDS, best ? '' : MKL_AVX2)
        : undefined,
    }));
  });
  const rate = await bestRates(rows.flatMap(({ own, mkl, numpy }) => [own, ...(mkl ? [mkl] : []), numpy]));
  printTable(
    ['generator', 'values', `millions a second, ${isa}`, 'numpy', 'ratio', 'MKL', 'ratio', 'target', ''],
    rows.map(({ generator, kind, own, mkl, numpy, target }) => {
      const ratio = mkl ? rate(own) / rate(mkl) : NaN;
      return [
        ...[generator, kind, millions(rate(own)), millions(rate(numpy)), figure(rate(own) / rate(numpy))],
        ...(mkl ? [millions(rate(mkl)), ...(target ? judged(ratio, '>=', target) : [figure(ratio)])] : []),
      ];
    }),
  );
}

export async function genValues(): Promise<string[][]> {
  const rows = [];
  for (const generator of ['philox4x32', 'mrg32k3a']) {
    for (const kind of KINDS) {
      const fill = (): Promise<number> => fillRate(generator, { backend: 'simd' }, kind);
      const command = commandMeter(gen(generator, `${FLAGS[kind]} -o /dev/null`), await fill());
      rows.push({ name: `${generator}: gen ${FLAGS[kind]} over fill`, fill: meter(fill), command });
    }
  }
  const text = commandMeter((bytes) => gen('philox4x32', '--format text -o /dev/null')(4 * Math.ceil(bytes / 4)), 0.6);
  const rate = await bestRates([...rows.flatMap(({ fill, command }) => [fill, command]), text]);
  return [
    ...rows.map(({ name, fill, command }) => [name, ...judged(rate(command) / rate(fill), '>=', 0.85)]),
    ['philox4x32: gen --format text, millions of words a second', ...judged((rate(text) * 1000) / 4, '>=', 50)],
  ];
}

const SIBLINGS = 10000;
const MOST_MILLISECONDS: Record<string, number | undefined> = {
  philox4x32: undefined,
  gm55: undefined,
  mrg32k3a: 0.05,
  mt19937: 2,
};

/** Each in a new process, so that the jumps that siblings share are part of the time. */
function siblings(generator: string, most: number | undefined): string[][] {
  const rounds = [1, 2, 3].map(() =>
    run(`${NODE} --expose-gc bench/siblings.js ${generator} ${SIBLINGS}`).split(' ').map(Number),
  );
  const [each, fresh, used] = rounds[0].map((_, i) => Math.min(...rounds.map((round) => round[i])));
  return [
    [
      `${generator}: ms for each of ${SIBLINGS} siblings and its first word`,
      ...(most ? judged(each, '<=', most) : [figure(each)]),
    ],
    [`${generator}: kB for each, then and after 3,000 draws`, `${figure(fresh / 1000)}, ${figure(used / 1000)}`],
  ];
}

const DRAWS = 1e6;

async function singleDraws(): Promise<string[][]> {
  const builtIn = meter(async () => {
    const draw = (): number => {
      let sum = 0;
      for (let i = 0; i < DRAWS; i++) sum += Math.random();
      return sum;
    };
    return 1 / (await seconds(draw, 8));
  });
  const rows = Object.keys(MOST_MILLISECONDS).map((generator) => {
    const stream = openStream(generator);
    const draw = (): number => {
      let sum = 0;
      for (let i = 0; i < DRAWS; i++) sum += stream.nextFloat64();
      return sum;
    };
    return { generator, own: meter(async () => 1 / (await seconds(draw, 8))) };
  });
  const rate = await bestRates([builtIn, ...rows.map(({ own }) => own)]);
  return rows.map(({ generator, own }) => [
    `${generator}: time of nextFloat64() over Math.random()`,
    ...judged(rate(builtIn) / rate(own), '<=', 2),
  ]);
}

export async function smallStreams(): Promise<string[][]> {
  return [...Object.entries(MOST_MILLISECONDS).flatMap((each) => siblings(...each)), ...(await singleDraws())];
}
