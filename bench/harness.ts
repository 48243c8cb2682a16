// A large sweep's bookkeeping, on synthetic results.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { loadBattery } from '../dist/harness/batteries/catalog.js';
import { judge } from '../dist/harness/results/verdict.js';
import { openStream, sweep } from '../dist/index.js';
import { judged, PRAND, printMachine, printTable, run, seconds } from './measure.js';

const FOLDER = '.work/synthetic';
const STREAMS = 10000;

/** A sweep folder whose every run is BigCrush's 160 statistics with made-up, evenly spread p-values. */
async function synthesise(): Promise<string> {
  rmSync(FOLDER, { recursive: true, force: true });
  const [template] = (
    await sweep('gm55', { streams: `0..${STREAMS - 1}`, battery: 'fips', shard: `0/${STREAMS}`, out: FOLDER })
  ).runs();
  const { tests } = await loadBattery({ battery: 'bigcrush' });
  const random = openStream('philox');
  mkdirSync(`${FOLDER}/runs`, { recursive: true });
  for (let stream = 0; stream < STREAMS; stream++) {
    const results = Array.from({ length: 160 }, (_, i) => {
      const { number, name, words } = tests[Math.floor((i * tests.length) / 160)];
      return {
        test: number,
        ...judge(name, random.nextFloat53()),
        startWord: String(i * 2e9),
        words: String(words),
        cpuSeconds: 60,
      };
    });
    writeFileSync(`${FOLDER}/runs/stream-${stream}.json`, JSON.stringify({ ...template, results }));
  }
  return `${PRAND} report ${FOLDER} --json --html .work/synthetic.html > /dev/null`;
}

printMachine();
const report = await synthesise();
const peak = `python3 -c 'import resource,subprocess,sys; subprocess.check_call(sys.argv[1], shell=True); print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)'`;
printTable(
  ['10,000 streams of 160 statistics', 'figure', 'target', ''],
  [
    [
      'planning, seconds',
      ...judged(
        await seconds(`${PRAND} sweep gm55 --streams 0..${STREAMS - 1} --battery bigcrush --dry-run`),
        '<=',
        30,
      ),
    ],
    ['text and HTML, seconds', ...judged(await seconds(report.replace(' --json', ''), 1), '<=', 30)],
    ['JSON and HTML, seconds', ...judged(await seconds(report, 1), '<=', 30)],
    ['JSON and HTML, peak MB', ...judged(Number(run(`${peak} "${report}"`)) / 1000, '<=', 1000)],
  ],
);
rmSync(FOLDER, { recursive: true });
