// `prand check`: each case of a config against its baseline.
import { existsSync } from 'node:fs';
import { InputError, quote } from '../../base/errors.js';
import type { IntegerLike } from '../../base/integers.js';
import { checkKeys } from '../../base/names.js';
import { parseJobs } from '../../executors/local.js';
import { checkWritable } from '../../files/sink.js';
import { store } from '../../files/stored.js';
import { worst } from '../results/verdict.js';
import { LISTENER_KEYS, listenersOf, type RunListeners } from '../run/request.js';
import { type CaseRecord, readBaseline, settingDifference, writeBaseline } from './baseline.js';
import { type CaseResult, runCase } from './case.js';
import { type Case, readConfig, STARTER_CONFIG } from './config.js';

export const DEFAULT_CONFIG = 'prand.config.json';

/** The options of `check`, which are the flags of `prand check`. */
export interface CheckOptions extends RunListeners {
  /** The config's path; `prand.config.json` if not given. */
  readonly config?: string;
  /** Records the baseline anew, unless a case has a failure that its config does not expect. */
  readonly update?: boolean;
  /** Tests at once, from 1 to 1024; by default as many as the cores and the memory allow. */
  readonly jobs?: IntegerLike;
}

/** What `check` found. It is the JSON of `prand check --json`. */
export interface CheckResult {
  /** The version of this format. */
  readonly schema: 1;
  /** The worst of the cases'. A leftover is a failure. */
  readonly verdict: CaseResult['verdict'];
  /** The baseline's path. */
  readonly baseline: string;
  /** Whether the baseline was written. */
  readonly updated: boolean;
  /** One for each case of the config, in its order. */
  readonly cases: readonly CaseResult[];
  /** The names of the baseline's records that no case is compared with any more, if there are any. */
  readonly leftovers?: readonly string[];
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

/**
 * Does what `prand check` does. A config with `exec`, `code` or `module` in it runs that code. It throws for a config or
 * a baseline that cannot be read; a case that cannot run has the verdict `error`, and the others still run.
 */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  checkKeys(options, [...LISTENER_KEYS, 'config', 'update', 'jobs', 'onTest', 'onLook'], 'the options');
  const [jobs, listeners] = [parseJobs(options.jobs), listenersOf(options)];
  const { config = DEFAULT_CONFIG, update = false } = options;
  if (!existsSync(config)) throw new InputError(`there is no ${quote(config, 400)}; "prand check --init" writes one`);
  const { baseline, cases } = readConfig(config);
  if (update) await checkWritable(baseline);
  const stored = !update && existsSync(baseline) ? readBaseline(baseline) : [];
  const recordOf = (given: Case): CaseRecord | undefined =>
    given.reproducible && !update ? recordFor(given, stored, baseline) : undefined;

  const [results, records] = [new Array<CaseResult>(), new Array<CaseRecord>()];
  for (const given of cases) {
    listeners.onNote?.(`checking ${given.name}`);
    const { record, ...result } = await runCase(given, { jobs, listeners, recordOf });
    results.push(result);
    if (record) records.push(record);
  }
  const leftovers = stored
    .map(({ name }) => name)
    .filter((name) => !cases.some((each) => each.name === name && each.reproducible));
  const verdict = leftovers.length > 0 ? 'fail' : (worst(results) as CheckResult['verdict']);
  const updated = update && verdict === 'pass';
  if (updated) await writeBaseline(baseline, records);
  return { schema: 1, verdict, baseline, updated, cases: results, ...(leftovers.length > 0 && { leftovers }) };
}

/** Writes a config to start from, at `prand.config.json` unless a path is given. It never replaces a file. */
export async function initConfig(path = DEFAULT_CONFIG): Promise<void> {
  if (existsSync(path)) throw new InputError(`${quote(path, 400)} exists already; edit it, or delete it first`);
  await store(path, STARTER_CONFIG, 2);
}
