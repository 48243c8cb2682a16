// A result as one HTML page.
import { reproduceCommand } from '../harness/results/reproduce.js';
import type { BatteryResult, Row } from '../harness/results/result.js';
import { tailsOf } from '../harness/results/verdict.js';
import { checkRendered } from './arguments.js';
import { chart } from './chart.js';
import { type Markup, markup, paragraph } from './markup.js';
import { htmlTable, page, section, verdictBox } from './page.js';
import { sieveSuggestion } from './sieve.js';
import { sieveSections } from './sieve-html.js';
import {
  describeRetest,
  describeRow,
  describeRun,
  describeTime,
  describeVerdict,
  formatP,
  guidance,
  headline,
  rowsToReproduce,
  describeVersions,
} from './wording.js';

type Valued = Row & { readonly p: number };

/** Decades of odds, under a square root so that the middle keeps room beside the far tails. */
function stretch(p: number): number {
  const decades = Math.max(-12, Math.min(12, Math.log10(p / (1 - p))));
  return Math.sign(decades) * (Math.sqrt(1 + 2 * Math.abs(decades)) - 1);
}

function byTest(rows: readonly Valued[], { battery }: BatteryResult): Markup {
  const { suspect, fail } = tailsOf(battery);
  const tails = [fail, suspect, 0.1].flatMap((tail): [number, string][] => [
    [stretch(tail), String(tail)],
    [stretch(1 - tail), tail === 0.1 ? '0.9' : `1 - ${tail}`],
  ]);
  const edge = stretch(1) + 0.2;
  const end = rows.length + 0.5;
  const every = Math.ceil(rows.length / 18);
  const ticks = rows.flatMap((row, i): [number, string][] => (i % every === 0 ? [[i + 1, String(row.test)]] : []));
  return chart(
    { label: 'test', from: 0.5, to: end, ticks },
    { label: 'p-value', from: -edge, to: edge, ticks: [...tails, [0, '0.5']] },
    (pen) => [
      pen.box(0.5, stretch(suspect), end, stretch(1 - suspect), 'band pass'),
      pen.box(0.5, -edge, end, stretch(fail), 'band fail'),
      pen.box(0.5, stretch(1 - fail), end, edge, 'band fail'),
      ...rows.map((row, i) =>
        pen.dot(
          i + 1,
          stretch(row.p),
          row.unreliable ? 'soft' : row.verdict,
          `${row.test} ${row.name}: ${formatP(row.p)}`,
        ),
      ),
    ],
    340,
  );
}

/** The sorted p-values against the even spread, inside the band that holds 95% of the time (Kolmogorov). */
function distribution(rows: readonly Valued[]): Markup {
  const sorted = rows.toSorted((a, b) => a.p - b.p);
  const band = Math.min(1, 1.358 / Math.sqrt(sorted.length));
  const unit = { from: 0, to: 1 };
  const diagonal = (shift: number): [number, number][] => [
    [Math.max(0, -shift), Math.max(0, shift)],
    [Math.min(1, 1 - shift), Math.min(1, 1 + shift)],
  ];
  return chart(
    { label: 'p-value', ...unit },
    { label: 'share of p-values up to it', ...unit },
    (pen) => [
      ...[-band, 0, band].map((shift) => pen.line(diagonal(shift), shift === 0 ? 'pass' : 'soft')),
      ...sorted.map((row, i) => pen.dot(row.p, (i + 0.5) / sorted.length, 'data', `${row.test} ${row.name}`, 2.5)),
    ],
    320,
    520,
  );
}

/** A result as one HTML page, with plots and without scripts. It is what `--html` writes. */
export function renderHtml(result: BatteryResult): string {
  checkRendered('battery', result);
  const { results, retests = [], notes, incomplete, verdict, versions } = result;
  const valued = results.filter((row): row is Valued => row.p !== null && row.rawP === undefined);
  const commands = rowsToReproduce(result).map((row) => reproduceCommand(result, row));
  const details = results.map((row) => [
    String(row.test),
    row.name,
    markup`<span title="${String(row.p)}">${formatP(row.p)}</span>`,
    markup`<span class="${row.unreliable ? 'soft' : row.verdict}">${describeVerdict(row)}</span>`,
    describeRow(row),
    row.startWord,
    row.words,
  ]);
  return page(
    describeRun(result),
    markup`${verdictBox(verdict, headline(result))}
${[incomplete ?? [], guidance(result).join(' '), sieveSuggestion(result), notes].flat().map(paragraph)}
${retests.length > 0 && section('Retests on fresh words', '', markup`<ul>${retests.map((row) => markup`<li>${describeRetest(row, result)}</li>`)}</ul>`)}
${sieveSections(result)}
${valued.length > 0 && section('p-values by test', 'Green is where a good generator stays, and red is failure. The scale stretches towards both ends.', byTest(valued, result))}
${valued.length > 1 && section('Their distribution', 'Independent p-values of a good generator stay between the outer lines 95% of the time. Statistics of one test are related, so take this as a rough guide.', distribution(valued))}
${commands.length > 0 && section('To run a test again', '', markup`<pre>${commands.join('\n')}</pre>`)}
${section('Details', '', htmlTable(['test', 'statistic', 'p-value', 'result', 'what it checks', 'first word', 'words'], details))}
<p class="soft">${describeVersions(versions)}. ${describeTime(result)}</p>`,
  );
}
