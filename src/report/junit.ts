// Results as JUnit XML: a suite a run, a case a statistic.
import { reproduceCommand } from '../harness/results/reproduce.js';
import type { BatteryResult, Row, Verdict } from '../harness/results/result.js';
import { checkRendered } from './arguments.js';
import { type Markup, markup } from './markup.js';
import { describeRun, describeVerdict } from './wording.js';

export interface JUnitCase {
  readonly name: string;
  readonly outcome?: 'failure' | 'error' | 'skipped';
  readonly message: string;
  readonly detail?: string;
}

export interface JUnitSuite {
  readonly name: string;
  readonly seconds: number;
  readonly cases: readonly JUnitCase[];
}

function renderCase({ name, outcome, message, detail }: JUnitCase, suite: string): Markup {
  // GitLab shows only the body.
  const text = detail?.includes(message) ? detail : [message, detail ?? []].flat().join('\n');
  const body = outcome
    ? markup`<${outcome} message="${message}">${text}</${outcome}>`
    : markup`<system-out>${message}</system-out>`;
  return markup`    <testcase classname="${suite}" name="${name}">${body}</testcase>\n`;
}

function counts(cases: readonly JUnitCase[]): Markup {
  const count = (outcome: JUnitCase['outcome']): string =>
    String(cases.filter((each) => each.outcome === outcome).length);
  return markup`tests="${String(cases.length)}" failures="${count('failure')}" errors="${count('error')}" skipped="${count('skipped')}"`;
}

export function renderSuites(suites: readonly JUnitSuite[]): string {
  const body = suites.map(
    ({ name, seconds, cases }) =>
      markup`  <testsuite name="${name}" ${counts(cases)} time="${seconds}">\n${cases.map((each) => renderCase(each, name))}  </testsuite>\n`,
  );
  const all = suites.flatMap((suite) => suite.cases);
  return markup`<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="prand" ${counts(all)}>\n${body}</testsuites>\n`
    .source;
}

/** A suspect value passes, as it does in the exit status. */
export function outcomeOf(verdict: Verdict): JUnitCase['outcome'] {
  return ({ fail: 'failure', error: 'error', suspect: undefined, pass: undefined } as const)[verdict];
}

function caseOf(result: BatteryResult, row: Row, name: string): JUnitCase {
  return {
    name,
    outcome: row.unreliable ? 'skipped' : outcomeOf(row.verdict),
    message: `${describeVerdict(row)}: ${row.message ?? `p = ${String(row.p)}`}`,
    detail: row.words === '0' ? result.incomplete : reproduceCommand(result, row),
  };
}

/** An error for work that is not complete, unless one of its cases already is one. */
export function unfinished({ incomplete }: { incomplete?: string }, cases: readonly JUnitCase[]): JUnitCase[] {
  if (incomplete === undefined || cases.some(({ outcome }) => outcome === 'error')) return [];
  return [{ name: 'the run is complete', outcome: 'error', message: incomplete }];
}

export function suiteOf(result: BatteryResult): JUnitSuite {
  // Names repeat within a battery, and readers of JUnit merge cases of one name.
  const cases = result.results.map((row, i) => caseOf(result, row, `#${i + 1} test ${row.test} ${row.name}`));
  const retests = (result.retests ?? []).map((row) => caseOf(result, row, `#${row.row + 1} retest ${row.name}`));
  const all = [...cases, ...retests];
  return {
    name: describeRun(result),
    seconds: result.timings.wallSeconds,
    cases: [...all, ...unfinished(result, all)],
  };
}

/** A result as JUnit XML, with a case for each statistic. */
export function renderJUnit(result: BatteryResult): string {
  checkRendered('battery', result);
  return renderSuites([suiteOf(result)]);
}
