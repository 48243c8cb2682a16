// The runs of `--view all` as one table with one verdict.
import { formatDuration } from '../base/units.js';
import { reproduceCommand } from '../harness/results/reproduce.js';
import type { BatteryResult, ViewsResult } from '../harness/results/result.js';
import { checkRendered } from './arguments.js';
import { renderSuites, suiteOf, unfinished } from './junit.js';
import { markup } from './markup.js';
import { htmlTable, page, section, verdictBox } from './page.js';
import { paint, verdictLine } from './terminal.js';
import { type Palette, PLAIN, plural, printable, table, wrap } from './text.js';
import { describeRow, describeRun, describeVersions, formatP, rowsToReproduce } from './wording.js';

const HEAD = ['view', 'result', 'statistics', 'failed', 'suspect', 'by chance'];
const UNUSUAL_HEAD = ['view', 'test', 'statistic', 'p-value', 'result', 'what it checks'];

function nameOf({ source: { view, reverseBits } }: BatteryResult): string {
  const half = view === undefined ? 'whole values' : view === 'both' ? 'both halves' : `${view} half`;
  return reverseBits ? `${half}, reversed` : half;
}

function title({ runs: [first] }: ViewsResult): string {
  return `${describeRun({ ...first, source: { ...first.source, view: undefined } })}, in every view`;
}

function cells(run: BatteryResult): string[] {
  const { statistics, counts, expectedSuspects } = run.summary;
  return [
    nameOf(run),
    run.verdict,
    ...[statistics, counts.fail, counts.suspect].map(String),
    expectedSuspects.toPrecision(2),
  ];
}

function unusual({ runs }: ViewsResult): string[][] {
  return runs.flatMap((run) =>
    run.results
      .filter((row) => row.verdict !== 'pass' && row.words !== '0' && !row.unreliable)
      .map((row) => [
        nameOf(run),
        String(row.test),
        row.name,
        formatP(row.p),
        row.verdict,
        row.message ?? describeRow(row),
      ]),
  );
}

function headline({ verdict, runs, suspects, expectedSuspects }: ViewsResult): string {
  const failed = runs.filter((run) => run.verdict === 'fail').length;
  const finding = {
    fail: `${failed} of ${plural(runs.length, 'view')} failed.`,
    error: 'not every test gave a value, so this is not a pass.',
    suspect: 'nothing failed in any view.',
    pass: `no test found a flaw in ${plural(runs.length, 'view')}.`,
  }[verdict];
  return `${finding} Over all views chance alone predicts ${expectedSuspects.toPrecision(2)} suspect values, and there ${suspects === 1 ? 'is 1' : `are ${suspects}`}.`;
}

function commands({ runs }: ViewsResult): string[] {
  return runs.flatMap((run) => rowsToReproduce(run).map((row) => reproduceCommand(run, row)));
}

function notesOf({ runs }: ViewsResult): string[] {
  return [...new Set(runs.flatMap((run) => run.notes))];
}

/** The result of `view: 'all'` as the command line prints it. */
export function renderViewsText(result: ViewsResult, palette: Palette = PLAIN): string {
  checkRendered('views', result, palette);
  const { runs, verdict, incomplete } = result;
  const style = (cell: string, row: number, column: number): string =>
    row === 0 ? palette.dim(cell) : column === 1 ? paint(palette, runs[row - 1].verdict, cell) : cell;
  const [rows, again] = [unusual(result).map((row) => row.map(printable)), commands(result)];
  const seconds = runs.reduce((sum, run) => sum + run.timings.wallSeconds, 0);
  return [
    palette.bold(printable(title(result))),
    table([HEAD, ...runs.map(cells)], [2, 3, 4, 5], style),
    verdictLine(palette, verdict, headline(result)),
    ...(rows.length > 0
      ? [table([UNUSUAL_HEAD, ...rows], [1, 3], (cell, row) => (row === 0 ? palette.dim(cell) : cell))]
      : []),
    ...(incomplete === undefined ? [] : [wrap(printable(incomplete), 'Incomplete: ')]),
    ...(again.length > 0 ? [printable(['To run each of those tests again:', ...again].join('\n  '))] : []),
    ...notesOf(result).map((note) => wrap(printable(note), 'Note: ')),
    ...(seconds > 0 ? [palette.dim(`Took ${formatDuration(seconds)}.`)] : []),
  ].join('\n\n');
}

/** The result of `view: 'all'` as JUnit XML, with a suite for each view. */
export function renderViewsJUnit(result: ViewsResult): string {
  checkRendered('views', result);
  const suites = result.runs.map(suiteOf);
  const cases = unfinished(
    result,
    suites.flatMap((suite) => suite.cases),
  );
  return renderSuites(cases.length > 0 ? [...suites, { name: title(result), seconds: 0, cases }] : suites);
}

/** The result of `view: 'all'` as one HTML page. */
export function renderViewsHtml(result: ViewsResult): string {
  checkRendered('views', result);
  const { runs, verdict, incomplete } = result;
  const [rows, again] = [unusual(result), commands(result)];
  const details = runs.map((run) => {
    const all = run.results.map((row) => [String(row.test), row.name, formatP(row.p), row.verdict, describeRow(row)]);
    return markup`<details><summary>${nameOf(run)}</summary>${htmlTable(UNUSUAL_HEAD.slice(1), all)}</details>\n`;
  });
  return page(
    title(result),
    markup`${verdictBox(verdict, headline(result))}
${[incomplete ?? [], notesOf(result)].flat().map((text) => markup`<p>${text}</p>\n`)}
${htmlTable(HEAD, runs.map(cells))}
${rows.length > 0 && section('What did not pass', '', htmlTable(UNUSUAL_HEAD, rows))}
${again.length > 0 && section('To run a test again', '', markup`<pre>${again.join('\n')}</pre>`)}
${section('Every statistic', '', markup`${details}`)}
<p class="soft">${describeVersions(runs[0].versions)}.</p>`,
  );
}
