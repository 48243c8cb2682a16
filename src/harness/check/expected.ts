// The failures that a config expects: whole tests by number, or single statistics by name.
import { InputError, quote } from '../../base/errors.js';
import { suggestion } from '../../base/names.js';
import type { Battery } from '../batteries/test.js';
import type { BatteryResult, Row } from '../results/result.js';
import { formatTests, parseTests } from '../../base/test-numbers.js';
import type { Case } from './config.js';

/** At least one of the two is there. */
export interface Expected {
  readonly test?: number;
  readonly name?: string;
}

/** Takes `5`, `"3,8..10"`, `"Monobit"` and `"10:RandomWalk1 H"`, or a list of those. */
export function parseExpected(given: string | number | readonly (string | number)[] = []): Expected[] {
  return [given].flat().flatMap((entry): Expected[] => {
    const text = String(entry).trim();
    if (text === '') return [];
    if (!/[a-z]{2}/i.test(text)) return parseTests(text, 'expectedFailures').map((test) => ({ test }));
    const numbered = /^(\d{1,3}) *: *(.+)$/.exec(text);
    return [numbered ? { test: Number(numbered[1]), name: numbered[2] } : { name: text }];
  });
}

function covers({ test, name }: Expected, row: Pick<Row, 'test' | 'name'>): boolean {
  return (test ?? row.test) === row.test && (name ?? row.name).toLowerCase() === row.name.toLowerCase();
}

export function isExpected(expected: readonly Expected[], row: Row): boolean {
  return expected.some((each) => covers(each, row));
}

function describe({ test, name }: Expected): string {
  return [...(test === undefined ? [] : [`test ${test}`]), ...(name === undefined ? [] : [quote(name)])].join(' ');
}

/** With no baseline to differ from, such a case would pass on any input. */
function cannotFail({ name }: Case): InputError {
  return new InputError(
    `the case ${quote(name)} cannot fail, since every statistic that counts is in "expectedFailures": ` +
      'run other tests too, or name single statistics there, such as "1:Monobit"',
  );
}

/** What can be refused before the case runs. */
export function refuseIdleTests(given: Case, { tests }: Battery): void {
  const { name, expectedFailures, reproducible } = given;
  const stray = expectedFailures.find(({ test }) => test !== undefined && !tests.some(({ number }) => number === test));
  if (stray) throw new InputError(`the case ${quote(name)} expects ${describe(stray)} to fail, but does not run it`);
  const excused = (number: number): boolean => expectedFailures.some((each) => each.test === number && !each.name);
  if (!reproducible && tests.every(({ number, unreliable }) => unreliable ?? excused(number))) throw cannotFail(given);
}

/** The names of statistics are known only once it has run. */
export function refuseIdleExpectations(given: Case, { results }: BatteryResult): void {
  const { name, expectedFailures, reproducible } = given;
  // A test that gives no value has one row, under its own name.
  const named = results.every((row) => row.verdict !== 'error');
  const stray = named ? expectedFailures.find((each) => !results.some((row) => covers(each, row))) : undefined;
  if (stray) {
    const near = suggestion(
      stray.name ?? '',
      results.map((row) => row.name),
    );
    throw new InputError(
      `the case ${quote(name)} expects ${describe(stray)} to fail, but has no such statistic${near}`,
    );
  }
  if (!reproducible && results.every((row) => row.unreliable ?? isExpected(expectedFailures, row)))
    throw cannotFail(given);
}

/** The sieve ends at its first failure, even at an expected one. */
export function cutShort(expected: readonly Expected[], { failedAt, results }: BatteryResult): string[] {
  const failures = results.filter((row) => row.verdict === 'fail');
  if (failedAt === undefined || !failures.every((row) => isExpected(expected, row))) return [];
  return [
    `the sieve stopped at an expected failure, so no test saw more than ${failedAt} bytes; ` +
      `to go further, leave test ${formatTests([...new Set(failures.map((row) => row.test))])} out of "tests"`,
  ];
}

export function curedFailures(expected: readonly Expected[], { results }: BatteryResult): string[] {
  const cured = expected.filter((each) => results.every((row) => !covers(each, row) || row.verdict === 'pass'));
  return cured.length > 0 ? [`expected to fail but passed: ${cured.map(describe).join(', ')}`] : [];
}
