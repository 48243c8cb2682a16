// The result of `prand check` as text and as JUnit.
import type { CaseResult } from '../harness/check/case.js';
import type { CheckResult } from '../harness/check/check.js';
import { checkRendered } from './arguments.js';
import { renderSuites, outcomeOf } from './junit.js';
import { paint } from './terminal.js';
import { type Palette, PLAIN, plural, printable, firstFew } from './text.js';
import { describeRun } from './wording.js';

const MOST_PROBLEMS_SHOWN = 20;

const LEFTOVER =
  'the baseline has a record of this case, but the config has dropped it or made it not reproducible; ' +
  'if that is meant, run "prand check --update"';

type Entry = Omit<CaseResult, 'result'> & Partial<Pick<CaseResult, 'result'>>;

function entriesOf({ cases, leftovers = [] }: CheckResult): Entry[] {
  return [
    ...cases,
    ...leftovers.map((name): Entry => ({
      name: `${name} (left in the baseline)`,
      verdict: 'fail',
      problems: [LEFTOVER],
      remarks: [],
    })),
  ];
}

function renderCase({ name, verdict, problems, remarks, result }: Entry, palette: Palette): string {
  const lines = [
    ...(result ? [describeRun(result)] : []),
    ...firstFew(problems, MOST_PROBLEMS_SHOWN, ', which --json lists'),
    ...remarks.map((remark) => `note: ${remark}`),
  ];
  const body = printable([name, ...lines].join('\n')).replaceAll('\n', '\n       ');
  return `${paint(palette, verdict, verdict.toUpperCase().padEnd(5))}  ${body}`;
}

/** The result of `check` as the command line prints it. */
export function renderCheckText(result: CheckResult, palette: Palette = PLAIN): string {
  checkRendered('check', result, palette);
  const [cases, { baseline, updated }] = [entriesOf(result), result];
  const passed = cases.filter((each) => each.verdict === 'pass').length;
  const advice = result.cases.some((each) => each.verdict === 'fail')
    ? ' If changed words are meant, run "prand check --update". If a failure is, list its test in "expectedFailures".'
    : '';
  const closing = updated ? ` Wrote ${printable(baseline)}; commit it.` : advice;
  return `${cases.map((each) => renderCase(each, palette)).join('\n')}\n\n${passed} of ${plural(cases.length, 'case')} passed.${closing}`;
}

/** Stands in for the report of a check that has not come to its end, so that an older one is never taken for it. */
export function renderUnfinishedJUnit(message: string): string {
  return renderSuites([
    { name: 'prand check', seconds: 0, cases: [{ name: 'prand check', outcome: 'error', message }] },
  ]);
}

/** The result of `check` as JUnit XML, with a case for each of the config's. */
export function renderCheckJUnit(checked: CheckResult): string {
  checkRendered('check', checked);
  return renderSuites([
    {
      name: 'prand check',
      seconds: checked.cases.reduce((sum, { result }) => sum + result.timings.wallSeconds, 0),
      cases: entriesOf(checked).map(({ name, verdict, problems, result }) => ({
        name,
        outcome: outcomeOf(verdict),
        message: problems.at(0) ?? (result ? describeRun(result) : ''),
        detail: problems.join('\n'),
      })),
    },
  ]);
}
