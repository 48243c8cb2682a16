// `prand check`: each case of a config against its baseline.
import { existsSync } from 'node:fs';
import { InputError, quote } from '../../base/errors.js';
import { parseJobs } from '../../executors/local.js';
import { checkKeys } from '../../base/names.js';
import { checkWritable } from '../../files/sink.js';
import { store } from '../../files/stored.js';
import { loadBattery } from '../batteries/catalog.js';
import type { Battery } from '../batteries/test.js';
import type { IntegerLike } from '../../base/integers.js';
import { formatTests } from '../results/test-numbers.js';
import type { BatteryResult } from '../results/result.js';
import { LISTENER_KEYS, listenersOf, type RunListeners } from '../run/request.js';
import { execute } from '../run/run.js';
import { withSource } from '../sources/open.js';
import { worst } from '../results/verdict.js';
import {
  type CaseRecord,
  digest,
  firstWordsOf,
  readBaseline,
  recordOf,
  settingDifference,
  stretchesOf,
  valueChanges,
  wordChanges,
  writeBaseline,
} from './baseline.js';
import { type Case, readConfig, STARTER_CONFIG } from './config.js';
import { blanks, newFailures, retestPlanFor } from './judge.js';

export const DEFAULT_CONFIG = 'prand.config.json';

export interface CheckOptions extends RunListeners {
  readonly jobs?: IntegerLike;
  /** `prand.config.json` if not given. */
  readonly config?: string;
  /** Records the baseline anew, unless a case has a failure that its config does not expect. */
  readonly update?: boolean;
}

export interface CaseResult {
  readonly name: string;
  readonly verdict: 'pass' | 'fail' | 'error';
  /** Why it did not pass. */
  readonly problems: readonly string[];
  readonly remarks: readonly string[];
  readonly result: BatteryResult;
}

export interface CheckResult {
  readonly schema: 1;
  readonly verdict: CaseResult['verdict'];
  readonly baseline: string;
  readonly updated: boolean;
  readonly cases: readonly CaseResult[];
}

interface Prepared {
  readonly given: Case;
  readonly battery: Battery;
  /** What to compare with; none when updating, or for a case that is not reproducible. */
  readonly earlier?: CaseRecord;
}

async function runCase(
  { given, battery, earlier }: Prepared,
  jobs: number | undefined,
  listeners: RunListeners,
): Promise<[CaseResult, CaseRecord?]> {
  const { name, expectedFailures, reproducible } = given;
  const retest = reproducible ? undefined : retestPlanFor(given.request.setting, expectedFailures);
  const request = { ...given.request, jobs, retest };
  const [firstWords, result] = await withSource(
    request.source,
    listeners.signal,
    async (source) => [await firstWordsOf(source), await execute({ request, battery, source, listeners })] as const,
  );

  const regressions = newFailures(result, expectedFailures, reproducible);
  const errors = result.incomplete === undefined ? blanks(result, expectedFailures) : [result.incomplete];
  let record: CaseRecord | undefined;
  if (reproducible && (earlier ?? result.incomplete === undefined)) {
    const stretches = earlier?.digests ?? stretchesOf(result);
    const words = await withSource(request.source, listeners.signal, (source) =>
      digest(source, stretches, listeners.signal),
    );
    const steady = words.firstWords.join() === firstWords.join();
    if (!earlier && !steady) {
      throw new InputError(
        `the case ${quote(name)} gives other words each time: seed it, or set "reproducible": false`,
      );
    }
    // Input that ends early changes the digests too, but is no regression unless its first words changed.
    const compared =
      earlier && (result.incomplete === undefined || firstWords.some((word, i) => word !== earlier.firstWords[i]));
    if (compared) regressions.unshift(...wordChanges(earlier, words));
    if (earlier && result.incomplete === undefined) regressions.push(...valueChanges(earlier, result));
    record = recordOf(name, result, words);
  }
  const cured = expectedFailures.filter((test) =>
    result.results.every((row) => row.test !== test || row.verdict === 'pass'),
  );
  const remarks = [
    ...(cured.length > 0 ? [`expected to fail but passed: test ${formatTests(cured)}`] : []),
    ...result.notes,
  ];
  const verdict = regressions.length > 0 ? 'fail' : errors.length > 0 ? 'error' : 'pass';
  return [{ name, verdict, problems: [...regressions, ...errors], remarks, result }, record];
}

function recordFor({ name, request }: Case, records: readonly CaseRecord[], baseline: string): CaseRecord {
  const record = records.find((each) => each.name === name);
  const difference = record && settingDifference(record, request.setting);
  if (record && !difference) return record;
  const problem = record ? `has another ${quote(difference)} than in` : 'is not in';
  throw new InputError(
    `the case ${quote(name)} ${problem} ${quote(baseline, 400)}: run "prand check --update" and commit the result`,
  );
}

async function prepare(given: Case, earlier: CaseRecord | undefined): Promise<Prepared> {
  const battery = await loadBattery(given.request.setting);
  const stray = given.expectedFailures.find((number) => !battery.tests.some((test) => test.number === number));
  if (stray !== undefined)
    throw new InputError(`the case ${quote(given.name)} expects test ${stray} to fail, but does not run it`);
  return { given, battery, earlier };
}

/** Does what `prand check` does. */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  checkKeys(options, [...LISTENER_KEYS, 'config', 'update', 'jobs', 'onTest'], 'the options');
  const jobs = parseJobs(options.jobs);
  const { config = DEFAULT_CONFIG, update = false } = options;
  if (!existsSync(config)) throw new InputError(`there is no ${quote(config, 400)}; "prand check --init" writes one`);
  const { baseline, cases } = readConfig(config);
  if (update) await checkWritable(baseline);
  const stored = !update && existsSync(baseline) ? readBaseline(baseline) : [];
  const earlier = cases.map((each) => (each.reproducible && !update ? recordFor(each, stored, baseline) : undefined));
  const prepared: Prepared[] = [];
  for (const [i, each] of cases.entries()) prepared.push(await prepare(each, earlier[i]));

  const [results, records] = [new Array<CaseResult>(), new Array<CaseRecord>()];
  for (const each of prepared) {
    options.onNote?.(`checking ${each.given.name}`);
    const [result, record] = await runCase(each, jobs, listenersOf(options));
    results.push(result);
    if (record) records.push(record);
  }
  const verdict = worst(results) as CheckResult['verdict'];
  const updated = update && verdict === 'pass';
  if (updated) await writeBaseline(baseline, records);
  return { schema: 1, verdict, baseline, updated, cases: results };
}

/** Writes a config to start from. It never replaces a file. */
export async function initConfig(path = DEFAULT_CONFIG): Promise<void> {
  if (existsSync(path)) throw new InputError(`${quote(path, 400)} exists already; edit it, or delete it first`);
  await store(path, STARTER_CONFIG, 2);
}
