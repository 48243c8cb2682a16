// From finished tests to a result.
import type { BatteryResult, Retest, Row, RunIdentity } from '../results/result.js';
import { formatTests } from '../../base/test-numbers.js';
import type { Finished } from './folder.js';
import type { Test } from '../batteries/test.js';
import { whoMade } from '../results/versions.js';
import { noValue, summarise, verdictWithRetests } from '../results/verdict.js';

/** A test and, if it has run, what came of it. */
export interface TestOutcome {
  readonly test: Pick<Test, 'number' | 'ntuple' | 'name' | 'exposesDegree' | 'unreliable'>;
  readonly finished?: Finished;
  readonly start?: bigint;
}

/** A test that has not run gets an error row, so that a part of a battery can never pass for the whole. */
export function rowsOf({ test, finished, start }: TestOutcome, linearDegree: number | undefined): Row[] {
  const { number, ntuple, name, exposesDegree = 0, unreliable } = test;
  return (finished?.statistics ?? [noValue(name, 'not run')]).map((statistic) => ({
    test: number,
    ...(ntuple !== undefined && { ntuple }),
    ...statistic,
    startWord: finished?.startWord ?? String(start ?? 0),
    words: String(finished?.words ?? 0),
    ...(finished?.cpuSeconds !== undefined && { cpuSeconds: finished.cpuSeconds }),
    ...(statistic.verdict === 'fail' && (linearDegree ?? Infinity) < exposesDegree && { expected: true }),
    ...(unreliable && finished && { unreliable }),
  }));
}

export interface RunDetails extends Pick<
  BatteryResult,
  'incomplete' | 'sourceFailure' | 'shard' | 'notes' | 'versions'
> {
  readonly linearDegree?: number;
  readonly retests?: readonly Retest[];
  readonly timings: Omit<BatteryResult['timings'], 'cpuSeconds'>;
}

export function assemble(identity: RunIdentity, entries: readonly TestOutcome[], details: RunDetails): BatteryResult {
  const { battery, tests, ntuple, nb, bytes, stock, source } = identity;
  const { linearDegree, retests, incomplete, sourceFailure, shard, timings } = details;
  const made = entries.flatMap(({ test, finished }) =>
    finished ? { number: test.number, versions: finished.versions ?? details.versions } : [],
  );
  const { versions, notes: makers } = whoMade(
    made,
    details.versions,
    (own) => `test ${formatTests(own.map(({ number }) => number))}`,
  );
  const results = entries.flatMap((entry) => rowsOf(entry, linearDegree));
  const cpuSeconds = entries.reduce((sum, { finished }) => sum + (finished?.cpuSeconds ?? 0), 0);
  const onlyUnreliable = results.length > 0 && results.every((row) => row.unreliable);
  const notes = [...details.notes, ...makers, ...(sourceFailure === undefined ? [] : [sourceFailure])];
  if (onlyUnreliable)
    notes.push('none of these tests can be trusted here, so none can fail and the verdict is suspect');
  return {
    schema: 1,
    battery,
    verdict: onlyUnreliable ? 'suspect' : verdictWithRetests(results, retests),
    ...(incomplete !== undefined && { incomplete }),
    ...(sourceFailure !== undefined && { sourceFailure }),
    ...(shard !== undefined && { shard }),
    source,
    ...(tests && { tests }),
    ...(ntuple !== undefined && { ntuple }),
    ...(nb !== undefined && { nb }),
    ...(bytes !== undefined && { bytes }),
    ...(stock && { stock }),
    summary: summarise(battery, results),
    results,
    ...(retests && { retests }),
    notes,
    versions,
    timings: { ...timings, cpuSeconds: Number(cpuSeconds.toFixed(2)) },
  };
}
