// Writes fixtures/bigcrush-kinds.json: stock TestU01's results for one full-size BigCrush test of each kind.
// CollisionOver and CollisionPermut are left to Crush, whose replications of them are half as large.
import { writeFileSync } from 'node:fs';
import { openStream, runBattery } from '../dist/index.js';

const TESTS = [
  1, 14, 23, 26, 30, 34, 38, 40, 48, 51, 53, 55, 57, 59, 65, 71, 72, 73, 78, 80, 82, 84, 86, 88, 90, 93, 97, 101, 103,
];
const SOURCE =
  "Stock TestU01 1.2.3 (Debian's), one BigCrush test at a time, each from the first word of mt19937 with seed 5489. " +
  "cpuSeconds is the whole test's, from one run on a busy machine.";

const rows: string[] = [];
for (const number of TESTS) {
  const stream = openStream('mt19937', { seed: 5489 });
  const { results } = await runBattery(stream, { battery: 'bigcrush', tests: [number], stock: true });
  for (const { test, name, p, startWord, words, cpuSeconds } of results) {
    rows.push(JSON.stringify({ test, name, p, startWord, words, cpuSeconds }));
  }
}
writeFileSync(
  'fixtures/bigcrush-kinds.json',
  `{"source": ${JSON.stringify(SOURCE)},\n"results": [\n${rows.join(',\n')}\n]}\n`,
);
