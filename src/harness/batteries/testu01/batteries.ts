// TestU01's batteries as lists of tests.
import { RunError } from '../../../base/errors.js';
import type { BatteryName } from '../../results/result.js';
import { type Attempt, type Battery, ENDED, type Outcome, type Test, testId } from '../test.js';
import { judge, noValue } from '../../results/verdict.js';
import { bridgeFailure, type BridgeOptions, runBridge } from './bridge.js';
import { type Call, type Demand, demandOf, isKind } from './kinds.js';
import { BIG_CRUSH, CRUSH, type Listing, SMALL_CRUSH } from './listings.js';
import { requireTestU01 } from './locate.js';

export type TestU01Battery = Exclude<BatteryName, 'fips' | 'dieharder'>;

interface Setting extends BridgeOptions {
  readonly library: string;
  readonly battery: TestU01Battery;
  readonly nb: number;
}

/** On degenerate words a data-dependent test may never end. It is stopped at this many times its average length. */
const PATIENCE = 10;
const PSEUDO_DIEHARD: Demand = { words: 197141184, seconds: 8 };
const BLOCK_WIDTHS = [1, 2, 4, 8, 16, 32];

function makeTest(setting: Setting, number: number, name: string, demand: Demand, suffix = ''): Test {
  const { library, battery, nb } = setting;
  const { words, seconds, scan, exposesDegree } = demand;
  const budget = scan ? PATIENCE * words + 1000 : words;

  async function run(attempt: Attempt): Promise<Outcome | typeof ENDED> {
    const report = await runBridge(['test', library, battery, number, nb], setting, { ...attempt, budget });
    const { last, child } = report;
    if (last?.event === 'ended') return ENDED;
    if (last?.event === 'overrun') {
      const why = scan ? 'which means that the words are degenerate' : 'which is more than was planned';
      return { words: budget, statistics: [noValue(name, `it had not finished after ${budget} words, ${why}`)] };
    }
    if (last?.event === 'done') {
      const statistics = report.statistics.map((each) => judge(each.name + suffix, each.p));
      if (statistics.length === 0) statistics.push(noValue(name, 'TestU01 gave no result'));
      return { words: last.words, statistics, cpuSeconds: last.cpuSeconds };
    }
    // The library's own refusal of these words would be the same at every try, unlike a lack of memory or a kill.
    if (!child.signal && /ERROR in file/.test(child.stdout) && !/alloc|memory/i.test(child.stdout)) {
      return { words, statistics: [noValue(name, `TestU01 ${child.summary}`)] };
    }
    throw new RunError(`test ${number} (${name}) could not finish: ${bridgeFailure(report)}`);
  }

  async function count(attempt: Attempt): Promise<number | typeof ENDED> {
    const report = await runBridge(['scan', ...(scan ?? [])], {}, { ...attempt, budget });
    const { last } = report;
    if (last?.event === 'done' || last?.event === 'overrun') return last.words;
    if (last?.event === 'ended') return ENDED;
    throw new RunError(`the scan of test ${number} (${name}) could not finish: ${bridgeFailure(report)}`);
  }

  return { id: testId(number), number, name, words, seconds, exposesDegree, run, scan: scan && count };
}

function parseHeading(heading: string): Call | undefined {
  const named = /^(s[a-z]+)_(\w+) test:\n-+\n(.*)/m.exec(heading);
  if (!named) return undefined;
  const kind = named[1] === 'sstring' && named[2] === 'Run' ? 'RunOfBits' : named[2];
  if (!isKind(kind))
    throw new RunError(`this TestU01 runs a test that prand does not know (${kind}); use version 1.2.3`);
  const parameters = [...named[3].matchAll(/(\w+) = *(\d+)/g)].map((pair) => [
    pair[1].replace('L1', 'L'),
    Number(pair[2]),
  ]);
  return { ...(Object.fromEntries(parameters) as Omit<Call, 'kind'>), kind };
}

/** Rabbit and Alphabit derive their parameters from nb, and leave out tests for which it is too small: ask them. */
async function describe(setting: Setting, battery: 'rabbit' | 'alphabit', count: number): Promise<Listing> {
  const report = await runBridge(['describe', setting.library, battery, count, setting.nb], setting);
  if (report.last?.event !== 'done') throw new RunError(`cannot plan ${battery}: ${bridgeFailure(report)}`);
  const headings = report.child.stdout.split(/^@\d+$/m).slice(1);
  return headings.flatMap((heading, i): Listing => {
    const call = parseHeading(heading);
    return call ? [[[i + 1], call]] : [];
  });
}

function blockAlphabit(setting: Setting, alphabit: Listing): Test[] {
  const parts = alphabit.map(([, call]) => demandOf(call));
  const words = parts.reduce((sum, part) => sum + part.words, 0);
  const seconds = parts.reduce((sum, part) => sum + part.seconds, 0);
  return BLOCK_WIDTHS.map((width, i) => {
    // The filter reorders 32 / width words at a time.
    const demand = { words: Math.ceil((words * width) / 32) * (32 / width), seconds };
    return makeTest(setting, i + 1, `Alphabit, w = ${width}`, demand, `, w = ${width}`);
  });
}

async function testsOf(setting: Setting): Promise<Test[]> {
  const { battery } = setting;
  if (battery === 'pseudodiehard') return [makeTest(setting, 1, 'pseudoDIEHARD', PSEUDO_DIEHARD)];
  if (battery === 'blockalphabit') return blockAlphabit(setting, await describe(setting, 'alphabit', 9));
  const listing =
    battery === 'rabbit' || battery === 'alphabit'
      ? await describe(setting, battery, battery === 'rabbit' ? 26 : 9)
      : { smallcrush: SMALL_CRUSH, crush: CRUSH, bigcrush: BIG_CRUSH }[battery];
  return listing.flatMap(([numbers, call]) =>
    numbers.map((each) => makeTest(setting, each, call.kind, demandOf(call))),
  );
}

export async function testU01Battery(battery: TestU01Battery, nb: number, stock: boolean): Promise<Battery> {
  const { library } = await requireTestU01();
  const setting = { library, battery, nb, stock };
  const [tests, banner] = await Promise.all([
    testsOf(setting),
    runBridge(['describe', library, 'alphabit', 1, 1024], setting),
  ]);
  const dropped = (battery === 'rabbit' ? 26 : battery === 'alphabit' ? 9 : tests.length) - tests.length;
  return {
    tests,
    megabytes: battery === 'smallcrush' ? 256 : 1024,
    versions: { testu01: /Version: *(?:TestU01 )?(.*)/.exec(banner.child.stdout)?.[1] ?? 'unknown' },
    notes:
      dropped > 0
        ? [`TestU01 leaves out ${dropped} of this battery's tests at nb = ${nb}; a larger --nb runs more`]
        : [],
  };
}
