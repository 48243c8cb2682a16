// The exported library beside the addon and std::mt19937, and PRAND's own interface. `make bench-export` builds it.
import { generators } from '../dist/generators/registry.js';
import { normal, openStream } from '../dist/index.js';
import { figure, judged, printMachine, printTable, run } from './measure.js';

/** export.cpp has the same three. */
const [VALUES, CALLS, ROUNDS] = [16384, 32, 40];
/** The two sides take so many turns each, so that a busy moment does not fall on one alone. */
const TURNS = 3;
const CLASSIC = [
  'gm19',
  'gm29',
  'gm31',
  'gm55',
  'gm61',
  'gq58x1',
  'gq58x3',
  'gq58x4',
  'lfsr113',
  'mrg32k3a',
  'mt19937',
];

/** Nanoseconds a value, as are all times here. */
const inC = (what: string, generator: string) => (): number => Number(run(`.work/export-bench ${what} ${generator}`));

function inAddon(what: string, generator: string): () => number {
  const stream = openStream(generator, { backend: 'simd', allowOverlap: true });
  const [words, doubles, sampler] = [new Uint32Array(VALUES), new Float64Array(VALUES), normal()];
  return () => {
    let least = Infinity;
    for (let round = 0; round < ROUNDS; round++) {
      const start = performance.now();
      for (let call = 0; call < CALLS; call++) {
        if (what === 'u32') stream.fill(words);
        else if (what === 'f53') stream.fill(doubles, 'f53');
        else sampler.fill(stream, doubles);
      }
      least = Math.min(least, performance.now() - start);
    }
    return (1e6 * least) / CALLS / VALUES;
  };
}

function inTurns(...sides: (() => number)[]): number[] {
  const turns = Array.from({ length: TURNS }, () => sides.map((side) => side()));
  return sides.map((_, i) => Math.min(...turns.map((times) => times[i])));
}

printMachine();

const fills = [
  ...generators.filter((generator) => !generator.withTable).map(({ name }) => ['u32', name]),
  ...['f53', 'normal'].flatMap((what) => ['philox4x32', 'mrg32k3a', 'mt19937'].map((name) => [what, name])),
];
printTable(
  ['fill', 'generator', 'C, ns', 'addon, ns', 'ratio of rates', 'target', ''],
  fills.map(([what, name]) => {
    const [ours, addon] = inTurns(inC(what, name), inAddon(what, name));
    return [what, name, figure(ours), figure(addon), ...judged(addon / ours, '>=', 0.95)];
  }),
);

printTable(
  ['prand_next_u32', 'ns', 'std::mt19937, ns', 'ratio of rates', 'target', ''],
  ['philox4x32', 'mrg32k3a', 'mt19937'].map((name) => {
    const [ours, standard] = inTurns(inC('next', name), inC('standard', name));
    return [name, figure(ours), figure(standard), ...judged(standard / ours, '>=', 1)];
  }),
);

printTable(
  ["PRAND's interface", 'generate, ns', 'generate_array, ns'],
  CLASSIC.map((name) => [name, ...inTurns(inC('generate', name), inC('array', name)).map(figure)]),
);
