// A result as text.
import { reproduceCommand } from '../harness/results/reproduce.js';
import type { BatteryResult, Verdict } from '../harness/results/result.js';
import { checkRendered } from './arguments.js';
import { sieveFindings, sieveSuggestion } from './sieve.js';
import { type Palette, PLAIN, printable, table, wrap } from './text.js';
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
} from './wording.js';

export function paint(palette: Palette, verdict: Verdict, text: string): string {
  return palette[({ pass: 'green', suspect: 'yellow', fail: 'red', error: 'red' } as const)[verdict]](text);
}

export function verdictLine(palette: Palette, verdict: Verdict, text: string): string {
  const label = verdict.toUpperCase();
  return wrap(`${label}: ${text}`).replace(label, palette.bold(paint(palette, verdict, label)));
}

/** A result as the command line prints it. It has no colours unless a palette is given. */
export function renderText(result: BatteryResult, palette: Palette = PLAIN): string {
  checkRendered('battery', result, palette);
  const { results, retests = [], notes, incomplete, verdict } = result;
  const cells = results.map((row) =>
    [String(row.test), row.name, formatP(row.p), describeVerdict(row), describeRow(row)].map(printable),
  );
  const listing = table(
    [['test', 'statistic', 'p-value', 'result', 'what it checks'], ...cells],
    [0, 2],
    (cell, r, c) => {
      if (r === 0) return palette.dim(cell);
      return c === 3 && !results[r - 1].unreliable ? paint(palette, results[r - 1].verdict, cell) : cell;
    },
  );
  const list = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [printable([title, ...lines].join('\n  '))] : [];
  return [
    palette.bold(printable(describeRun(result))),
    listing,
    verdictLine(palette, verdict, headline(result)),
    ...list(
      'What was seen:',
      sieveFindings(result).flatMap((text) => wrap(text, '- ').split('\n')),
    ),
    ...sieveSuggestion(result).map(printable),
    ...list('Incomplete:', incomplete?.split('\n') ?? []),
    ...list(
      'Retests on fresh words:',
      retests.map((retest) => describeRetest(retest, result)),
    ),
    ...list(
      'To run each of those tests again:',
      rowsToReproduce(result).map((row) => reproduceCommand(result, row)),
    ),
    ...notes.map((note) => wrap(printable(note), 'Note: ')),
    palette.dim([...guidance(result), describeTime(result)].map((line) => wrap(line)).join('\n')),
  ].join('\n\n');
}
