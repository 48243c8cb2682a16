// prand beside its peers, in one run. The arguments name the tables; docs/performance.md gives the method and figures.
import { createRequire } from 'node:module';
import { parseChoice } from '../dist/base/names.js';
import { type InstructionSet, instructionSets, openStream } from '../dist/index.js';
import { compareKernels } from './kernels.js';
import { figure, judged, NODE, PRAND, printMachine, printTable, run, seconds } from './measure.js';
import { bestRates, type Command, commandMeter, fillRate, gen, medianRates, type Meter, meter } from './rates.js';
import { compareValues, genValues, smallStreams } from './values.js';

/** One from each kind of kernel, from the slowest to the fastest. */
const SAMPLE = ['gm55', 'mrg32k3a', 'philox4x32', 'mt19937'];
const ROUGH_PIPE_RATE = 2;

async function javascriptPeers(): Promise<number> {
  const require = createRequire(import.meta.url);
  const pure = (require('pure-rand') as { mersenne(seed: number): { unsafeNext(): number } }).mersenne(1);
  const stdlib = require('@stdlib/random-base-mt19937') as () => number;
  const words = new Uint32Array(1 << 22);
  const times = [
    await seconds(() => {
      for (let i = 0; i < words.length; i++) words[i] = pure.unsafeNext();
    }, 8),
    await seconds(() => {
      for (let i = 0; i < words.length; i++) words[i] = stdlib();
    }, 8),
  ];
  return words.byteLength / 1e9 / Math.min(...times);
}

async function threads(): Promise<string[][]> {
  const cases = [];
  for (const generator of SAMPLE) {
    const rough = await fillRate(generator, { backend: 'simd' });
    const alone = gen(generator, '-o /dev/null');
    const half: Command = (bytes) => alone(Math.ceil(bytes / 2));
    cases.push({
      generator,
      meters: [
        commandMeter(alone, rough),
        commandMeter(gen(generator, '--threads 2 -o /dev/null'), 2 * rough),
        // What the machine allows, if the two share no work at all.
        commandMeter((bytes) => `${half(bytes)} & ${half(bytes)} && wait $!`, 2 * rough),
      ],
    });
  }
  const rate = await bestRates(cases.flatMap(({ meters }) => meters));
  return cases.flatMap(({ generator, meters: [one, two, apart] }) => [
    [`${generator}: two threads over one`, ...judged(rate(two) / rate(one), '>=', 1.7)],
    [`${generator}: two processes over one`, figure(rate(apart) / rate(one)), '', ''],
  ]);
}

/** Each batch of two threads needs one. Leapfrogging by a long stride makes a word for each jump. */
async function twisterJump(): Promise<string[][]> {
  const stream = openStream('mt19937', { leapfrog: '0/1000000000' });
  const words = new Uint32Array(1000);
  const jumpSeconds = (await seconds(() => void stream.fill(words), 8)) / words.length;
  const megabytes = 1000 * jumpSeconds * (await fillRate('mt19937', { backend: 'simd' }));
  return [['mt19937: MB that take as long to make as a jump', figure(megabytes), '', '']];
}

async function pipes(reads: string): Promise<string[][]> {
  const piped =
    (writer: Command): Command =>
    (bytes) =>
      `${writer(bytes)} | dd of=/dev/null bs=${reads} count=${bytes} iflag=count_bytes,fullblock status=none`;
  const cat = commandMeter(
    piped(() => 'cat /dev/zero'),
    ROUGH_PIPE_RATE,
  );
  const cases = [];
  for (const generator of SAMPLE) {
    const rough = await fillRate(generator, { backend: 'simd' });
    cases.push({
      generator,
      kernel: commandMeter(gen(generator, '-o /dev/null'), rough),
      pipe: commandMeter(piped(gen(generator, '')), Math.min(rough, ROUGH_PIPE_RATE)),
    });
  }
  const rate = await medianRates([cat, ...cases.flatMap(({ kernel, pipe }) => [kernel, pipe])]);
  return cases.map(({ generator, kernel, pipe }) => [
    `${generator}: a pipe read in ${reads}, over the slower of kernel and cat`,
    ...judged(rate(pipe) / Math.min(rate(kernel), rate(cat)), '>=', 0.9),
  ]);
}

async function otherRates(): Promise<string[][]> {
  const rough = await fillRate('philox', { backend: 'simd' });
  const meters = [
    commandMeter(gen('philox', '--interleave 0..4095 -o /dev/null'), rough / 2),
    commandMeter(gen('philox', '-o /dev/null'), rough),
    meter(() => fillRate('mt19937', { backend: 'js' })),
    meter(javascriptPeers),
  ];
  const [interleaved, single, js, peers] = meters.map(await bestRates(meters));
  return [
    ['philox4x32: 4,096 interleaved streams over one', ...judged(interleaved / single, '>=', 0.25)],
    ['mt19937 on js, over pure-rand and stdlib', ...judged(js / peers, '>=', 1.5)],
  ];
}

async function firstWords(): Promise<string[][]> {
  const perSecond = (command: string): Meter => meter(async () => 1 / (await seconds(command, 5)));
  const bare = perSecond(`${NODE} -e 0`);
  const cases = [
    { generator: 'mrg32k3a', stream: '9999999999999999999', most: 60 },
    { generator: 'gm61', stream: '3999999999', most: 60 },
    { generator: 'mt19937', stream: '9999999999999999999', most: 120 },
  ].map((each) => ({ ...each, first: perSecond(`${PRAND} gen ${each.generator} --stream ${each.stream} --count 1`) }));
  const rate = await bestRates([bare, ...cases.map(({ first }) => first)]);
  return cases.map(({ generator, most, first }) => [
    `${generator}: ms to the last stream's first word, beyond node -e 0`,
    ...judged(1000 / rate(first) - 1000 / rate(bare), '<=', most),
  ]);
}

async function growth(): Promise<string[][]> {
  const command = gen('philox', '-o /dev/null');
  const memory = (bytes: number): number => Number(run(`/usr/bin/time -f %M ${command(bytes)} 2>&1`));
  const time = (await seconds(command(2e10))) / (await seconds(command(2e9)));
  return [
    ['ten times the output: time over that of one', ...judged(time, '<=', 10)],
    ['ten times the output: memory over that of one', ...judged(memory(2e10) / memory(2e9), '<=', 10)],
  ];
}

/** Most laptops have only AVX2, so a machine with AVX-512 reports both. */
const onEachSet = (compare: (isa: InstructionSet) => Promise<void>) => async () => {
  for (const isa of instructionSets().filter((each, i) => i === 0 || each === 'avx2')) await compare(isa);
};

const listing =
  (...measures: (() => Promise<string[][]>)[]) =>
  async () => {
    const rows = [];
    for (const measure of measures) rows.push(...(await measure()));
    printTable(['', 'figure', 'target', ''], rows);
  };

const TABLES: Record<string, () => Promise<void>> = {
  values: onEachSet(compareValues),
  gen: listing(genValues),
  streams: listing(smallStreams),
  words: onEachSet((isa) => compareKernels(isa, false)),
  toral: onEachSet((isa) => compareKernels(isa, true)),
  threads: listing(threads, twisterJump),
  pipes: listing(
    () => pipes('8KiB'),
    () => pipes('1MiB'),
  ),
  start: listing(firstWords),
  other: listing(otherRates, growth),
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TABLES);
const names = chosen.map((name) => parseChoice(name, Object.keys(TABLES), 'table'));
printMachine();
for (const name of names) await TABLES[name]();
