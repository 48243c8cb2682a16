// Writes fixtures/bigcrush-kinds.json: stock TestU01's results for one full-size BigCrush test of each kind.
// A test that the fixture has is kept, so this resumes. Delete the fixture to record them all again.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { type BatteryResult, openStream, runBattery } from '../dist/index.js';

const FIXTURE = 'fixtures/bigcrush-kinds.json';
const TESTS = [
  1, 3, 14, 23, 26, 30, 34, 38, 40, 44, 48, 51, 53, 55, 57, 59, 65, 71, 72, 73, 78, 80, 82, 84, 86, 88, 90, 93, 97, 101,
  103,
];
const SOURCE =
  "Stock TestU01 1.2.3 (Debian's), one BigCrush test at a time, each from the first word of mt19937 with seed 5489. " +
  "cpuSeconds is the whole test's, from one run on a busy machine.";

type Row = Pick<BatteryResult['results'][number], 'test' | 'name' | 'p' | 'startWord' | 'words' | 'cpuSeconds'>;
const rows = existsSync(FIXTURE) ? (JSON.parse(readFileSync(FIXTURE, 'utf8')) as { results: Row[] }).results : [];

for (const number of TESTS.filter((wanted) => !rows.some(({ test }) => test === wanted))) {
  const stream = openStream('mt19937', { seed: 5489 });
  const { results } = await runBattery(stream, { battery: 'bigcrush', tests: [number], stock: true });
  for (const { test, name, p, startWord, words, cpuSeconds } of results) {
    rows.push({ test, name, p, startWord, words, cpuSeconds });
  }
  const lines = rows.sort((a, b) => a.test - b.test).map((row) => JSON.stringify(row));
  writeFileSync(FIXTURE, `{"source": ${JSON.stringify(SOURCE)},\n"results": [\n${lines.join(',\n')}\n]}\n`);
}
