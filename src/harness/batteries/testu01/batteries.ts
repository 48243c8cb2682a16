// TestU01's batteries as lists of tests.
import { RunError } from '../../../base/errors.js';
import { isStockOnly } from '../../../installation/testu01.js';
import type { BatteryName, Statistic } from '../../results/result.js';
import { type Attempt, type Battery, ENDED, type Outcome, type Test, testId } from '../test.js';
import { judge, noValue } from '../../results/verdict.js';
import { bridgeEnvironment, bridgeFailure, type BridgeOptions, runBridge } from './bridge.js';
import type { BridgeStatistic } from './events.js';
import { type Demand, demandOf } from './kinds.js';
import { BIG_CRUSH } from './listings/big-crush.js';
import { CRUSH } from './listings/crush.js';
import { describe, TEST_COUNTS } from './listings/described.js';
import { argumentsOf, type Entry, type Listing, named } from './listings/listing.js';
import { SMALL_CRUSH } from './listings/small-crush.js';
import { requireTestU01 } from './locate.js';
import { judgeSample } from './small-samples.js';

export type TestU01Battery = Exclude<BatteryName, 'fips' | 'dieharder' | 'sieve'>;

interface Setting extends BridgeOptions {
  readonly library: string;
  readonly battery: TestU01Battery;
  readonly nb: number;
}

/** On degenerate words a data-dependent test may never end. It is stopped at this many times its average length. */
const PATIENCE = 10;
const PSEUDO_DIEHARD: Demand = { words: 197141184, seconds: 8 };
const BLOCK_WIDTHS = [1, 2, 4, 8, 16, 32];

interface Plan extends Demand {
  readonly number: number;
  readonly name: string;
  /** The calls that it makes. Without them, TestU01's battery runs the test. */
  readonly entries?: readonly Entry[];
  /** For BlockAlphabit, the bits in each block of its reordering. */
  readonly width?: number;
}

function makeTest(setting: Setting, plan: Plan): Test {
  const { library, battery, nb } = setting;
  const { number, name, entries, width, words, seconds, varies, exposesDegree } = plan;
  const takesBits = nb > 0;
  const suffix = width ? `, w = ${width}` : '';
  const budget = varies ? PATIENCE * words + 1000 : words;

  function judgeCall(entry: Entry, parts: readonly BridgeStatistic[]): Statistic[] {
    return named(entry, parts).map((each) =>
      takesBits ? judgeSample(entry[0], { ...each, name: each.name + suffix }) : judge(each.name, each.p),
    );
  }

  async function run(attempt: Attempt, stock = setting.stock): Promise<Outcome | typeof ENDED> {
    // The bit batteries always go by their calls, whose reports hold what is needed to judge small samples.
    const counted = stock && !takesBits ? undefined : entries;
    const command = counted
      ? ['call', library, ...(width ? [`w=${width}`] : []), ...counted.flatMap(([call]) => argumentsOf(call))]
      : ['test', library, battery, number, nb];
    const report = await runBridge(command, { library, stock }, { ...attempt, budget });
    const { last, child } = report;
    if (last?.event === 'ended') return ENDED;
    if (last?.event === 'overrun') {
      const why = varies ? 'which means that the words are degenerate' : 'which is more than was planned';
      return { words: budget, statistics: [noValue(name, `it had not finished after ${budget} words, ${why}`)] };
    }
    if (last?.event === 'done') {
      const statistics =
        counted?.flatMap((entry, call) =>
          judgeCall(
            entry,
            report.statistics.filter((each) => each.call === call),
          ),
        ) ?? report.statistics.map((each) => judge(each.name, each.p));
      if (statistics.length === 0) statistics.push(noValue(name, 'TestU01 gave no result'));
      return { words: last.words, statistics, cpuSeconds: last.cpuSeconds };
    }
    // The library's own refusal of these words would be the same at every try, unlike a lack of memory or a kill.
    if (!child.signal && /ERROR in file/.test(child.stdout) && !/alloc|memory/i.test(child.stdout)) {
      return { words, statistics: [noValue(name, `TestU01 ${child.summary}`)] };
    }
    throw new RunError(`test ${number} (${name}) could not finish: ${bridgeFailure(report)}`);
  }

  // The bridge's own loop is as quick a way to the length as any.
  async function scan(attempt: Attempt): Promise<number | typeof ENDED> {
    const outcome = await run(attempt, false);
    return outcome === ENDED ? ENDED : outcome.words;
  }

  const scanning = varies && { scan, ...(!setting.stock && { scanRunsIt: true as const }) };
  return {
    id: testId(number),
    number,
    name,
    words,
    seconds,
    exposesDegree,
    run: (attempt) => run(attempt),
    ...scanning,
  };
}

function blockAlphabit(setting: Setting, alphabit: Listing): Test[] {
  const entries = Object.values(alphabit);
  const parts = entries.map(([call]) => demandOf(call, setting.stock));
  const words = parts.reduce((sum, part) => sum + part.words, 0);
  const seconds = parts.reduce((sum, part) => sum + part.seconds, 0);
  return BLOCK_WIDTHS.map((width, i) => {
    // The filter reorders 32 / width words at a time.
    const demand = { words: Math.ceil((words * width) / 32) * (32 / width), seconds };
    return makeTest(setting, {
      number: i + 1,
      name: `Alphabit, w = ${width}`,
      width,
      entries,
      ...demand,
    });
  });
}

async function testsOf(setting: Setting): Promise<Test[]> {
  const { battery, nb } = setting;
  if (battery === 'pseudodiehard') return [makeTest(setting, { number: 1, name: 'pseudoDIEHARD', ...PSEUDO_DIEHARD })];
  if (battery === 'blockalphabit') return blockAlphabit(setting, await describe('alphabit', nb, setting));
  const takesBits = battery === 'rabbit' || battery === 'alphabit';
  const listing = takesBits
    ? await describe(battery, nb, setting)
    : { smallcrush: SMALL_CRUSH, crush: CRUSH, bigcrush: BIG_CRUSH }[battery];
  return Object.entries(listing).map(([number, entry]) => {
    const [call] = entry;
    return makeTest(setting, {
      number: Number(number),
      name: call.kind,
      entries: [entry],
      ...demandOf(call, setting.stock),
    });
  });
}

/** One of TestU01's batteries. `nb` is 0 for those that take no size, and `stock` leaves all the counting to TestU01. */
export async function testU01Battery(battery: TestU01Battery, nb: number, stock: boolean): Promise<Battery> {
  const { library } = await requireTestU01();
  const differs = !stock && isStockOnly(library);
  const setting = { library, battery, nb, stock: stock || differs };
  const [tests, banner] = await Promise.all([
    testsOf(setting),
    runBridge(['describe', library, 'alphabit', 1, 1024], setting),
  ]);
  const dropped = battery === 'rabbit' || battery === 'alphabit' ? TEST_COUNTS[battery] - tests.length : 0;
  return {
    tests,
    environment: bridgeEnvironment(setting),
    megabytes: battery === 'smallcrush' ? 256 : 1024,
    versions: { testu01: /Version: *(?:TestU01 )?(.*)/.exec(banner.child.stdout)?.[1] ?? 'unknown' },
    notes: [
      ...(dropped > 0
        ? [`TestU01 leaves out ${dropped} of this battery's tests at nb = ${nb}; a larger --nb runs more`]
        : []),
      ...(differs ? ["this build of TestU01 differs from prand's fast tests, so its own slower code was run"] : []),
    ],
  };
}
