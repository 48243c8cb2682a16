// One case of `prand check`: its run, and what that shows beside its record.
import { setTimeout as sleep } from 'node:timers/promises';
import { errorText, InputError, PrandError, quote, RunError } from '../../base/errors.js';
import { loadBattery } from '../batteries/catalog.js';
import type { BatteryResult } from '../results/result.js';
import { assemble } from '../run/assemble.js';
import { keepingAlignment, type RunListeners, type RunRequest } from '../run/request.js';
import { execute, withRun } from '../run/run.js';
import { namesOf } from '../sources/request.js';
import type { Source } from '../sources/source.js';
import { withSource } from '../sources/open.js';
import {
  type CaseRecord,
  digest,
  firstWordsOf,
  recordOf,
  stretchesOf,
  valueChanges,
  wordChanges,
  type Words,
} from './baseline.js';
import type { Case } from './config.js';
import { curedFailures, cutShort, refuseIdleExpectations, refuseIdleTests } from './expected.js';
import { blanks, newFailures, retestPlanFor } from './judge.js';

/** What one case of a config came to. */
export interface CaseResult {
  /** The case's name in the config. */
  readonly name: string;
  /** `fail` is a regression, and `error` means that the case could not be judged. */
  readonly verdict: 'pass' | 'fail' | 'error';
  /** Why it did not pass. */
  readonly problems: readonly string[];
  /** What else its reader should know. */
  readonly remarks: readonly string[];
  /** Present on an error that is a mistake in the config, the baseline or the input, such as a missing file. */
  readonly badInput?: true;
  /** The battery's own result. It has no rows if the case could not run. */
  readonly result: BatteryResult;
}

export interface CaseOutcome extends CaseResult {
  /** For the baseline. */
  readonly record?: CaseRecord;
}

export interface CaseContext {
  readonly jobs?: number;
  readonly listeners: RunListeners;
  /** What to compare with; none when updating, or for a case that is not reproducible. It throws if that is missing. */
  readonly recordOf: (given: Case) => CaseRecord | undefined;
}

/** A generator that is seeded by `time()` repeats itself within a second. */
const CLOCK_MILLISECONDS = 1100;

/** The words of a case that is to be recorded. A program makes them twice more, and must make the same. */
async function steadyWords(
  { name, request }: Case,
  firstWords: readonly number[],
  reread: () => Promise<Words>,
): Promise<Words> {
  const words = await reread();
  const { kind } = request.source.origin;
  if (kind !== 'stream' && kind !== 'file') await sleep(CLOCK_MILLISECONDS);
  const again = kind === 'stream' ? words : await reread();
  if (words.firstWords.join() === firstWords.join() && JSON.stringify(again) === JSON.stringify(words)) return words;
  throw new InputError(`the case ${quote(name)} gives other words each time: seed it, or set "reproducible": false`);
}

async function judgeCase(given: Case, { jobs, listeners, recordOf: find }: CaseContext): Promise<CaseOutcome> {
  const { name, expectedFailures, reproducible } = given;
  const earlier = find(given);
  const battery = await loadBattery(given.request.setting);
  refuseIdleTests(given, battery);
  const retest = reproducible ? undefined : retestPlanFor(given.request.setting, expectedFailures);
  const request: RunRequest = { ...(earlier ? keepingAlignment(given.request, earlier) : given.request), jobs, retest };
  const { firstWords, result } = await withRun(request, battery, listeners, async (run) => ({
    firstWords: await firstWordsOf(run.source),
    result: await execute(run),
  }));
  const complete = result.incomplete === undefined;
  const regressions = newFailures(result, expectedFailures, reproducible);
  if (complete && regressions.length === 0) refuseIdleExpectations(given, result);
  const errors = [result.incomplete ?? blanks(result, expectedFailures), result.sourceFailure ?? []].flat();

  const stretches = earlier?.digests ?? stretchesOf(result);
  const { signal, onNote } = listeners;
  const reread = (): Promise<Words> =>
    withSource(request.source, signal, (source: Source) => digest(source, stretches, signal), { onNote });
  // Input that ends early changes the digests too, but is no regression unless its first words changed.
  if (earlier && (complete || firstWords.some((word, i) => word !== earlier.firstWords[i]))) {
    regressions.unshift(...wordChanges(earlier, await reread()));
  }
  if (earlier && complete) regressions.push(...valueChanges(earlier, result));
  const recorded = reproducible && !earlier && complete;
  const record = recorded ? recordOf(name, result, await steadyWords(given, firstWords, reread)) : undefined;
  const remarks = [
    ...curedFailures(expectedFailures, result),
    ...cutShort(expectedFailures, result),
    ...result.notes.filter((note) => note !== result.sourceFailure),
  ];
  const verdict = regressions.length > 0 ? 'fail' : errors.length > 0 ? 'error' : 'pass';
  return { name, verdict, problems: [...regressions, ...errors], remarks, result, record };
}

function notRun({ name, request }: Case, error: PrandError): CaseResult {
  const { origin, format, skip } = request.source;
  const identity = { ...request.setting, source: { ...namesOf(origin), ...format, skip: String(skip) } };
  const timings = { wallSeconds: 0, jobs: 0, resumedTests: 0 };
  return {
    ...{ name, verdict: 'error', problems: [error.message], remarks: [] },
    ...(error instanceof InputError && { badInput: true }),
    result: assemble(identity, [], { incomplete: errorText(error), notes: [], versions: {}, timings }),
  };
}

/** A case that cannot run is a result like any other, so that it hides none of the others. */
export async function runCase(given: Case, context: CaseContext): Promise<CaseOutcome> {
  const { timeout } = given;
  const { signal } = context.listeners;
  const stop = new AbortController();
  const interrupt = (): void => {
    stop.abort(signal?.reason);
  };
  const expire = (): void => {
    stop.abort(new RunError(`it timed out: it had not finished after its "timeout" of ${timeout ?? 0} s`));
  };
  signal?.throwIfAborted();
  signal?.addEventListener('abort', interrupt);
  const timer = timeout === undefined ? undefined : setTimeout(expire, 1000 * timeout);
  try {
    return await judgeCase(given, { ...context, listeners: { ...context.listeners, signal: stop.signal } });
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof PrandError) return notRun(given, error);
    throw error;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', interrupt);
  }
}
