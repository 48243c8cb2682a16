// A sweep as one HTML page.
import type { SweepResult } from '../harness/sweep/gather.js';
import { checkRendered } from './arguments.js';
import { type Axis, chart } from './chart.js';
import { type Markup, markup } from './markup.js';
import { htmlTable, page, section, verdictBox } from './page.js';
import {
  describeDependence,
  describeFailures,
  describeSweep,
  sweepHeadline,
  TALLY_GUIDE,
  TALLY_HEAD,
  tallyCells,
} from './sweep.js';
import { describeVersions } from './wording.js';
import { firstFew } from './text.js';

const MOST_FAILURES_SHOWN = 500;
/** Beyond this many streams or seeds, one square of the map stands for several. */
const MOST_SQUARES = { across: 128, up: 64 };

function byTest({ byTest: tallies }: SweepResult): Markup {
  const top =
    1.1 * Math.max(1, ...tallies.map((tally) => Math.max(tally.fail + tally.suspect, tally.expectedSuspects)));
  const every = Math.ceil(tallies.length / 22);
  const ticks = tallies.flatMap(({ test }, i): [number, string][] =>
    i % every === 0 ? [[i + 0.5, String(test)]] : [],
  );
  return chart(
    { label: 'test', from: 0, to: tallies.length, ticks },
    { label: 'p-values', from: 0, to: top, whole: true },
    (pen) =>
      tallies.flatMap(({ test, name, fail, suspect, expectedSuspects }, i) => [
        pen.box(i + 0.15, 0, i + 0.85, suspect, 'mark suspect', `${test} ${name}: ${suspect} suspect`),
        pen.box(i + 0.15, suspect, i + 0.85, suspect + fail, 'mark fail', `${test} ${name}: ${fail} failed`),
        pen.line(
          [
            [i, expectedSuspects],
            [i + 1, expectedSuspects],
          ],
          'soft',
        ),
      ]),
  );
}

/** An axis of squares over the range `A..B`, with `each` values to a square. */
function squares(label: string, range: string, most: number): Axis & { each: number; name(square: number): string } {
  const [first, last] = range.split('..').map(BigInt);
  const count = Number(last - first) + 1;
  const each = Math.ceil(count / most);
  const to = Math.ceil(count / each);
  const value = (offset: number): string => String(first + BigInt(Math.min(offset, count - 1)));
  const ticks = Array.from({ length: to }, (_, i): [number, string] => [i + 0.5, value(i * each)]);
  return {
    ...{ label, from: 0, to, each, ticks: ticks.filter((_, i) => i % Math.ceil(to / 10) === 0) },
    name: (square) => `${label} ${value(square * each)}${each > 1 ? `..${value(square * each + each - 1)}` : ''}`,
  };
}

function heatMap({ cells, streams, seeds }: SweepResult): Markup {
  const across = squares('stream', streams, MOST_SQUARES.across);
  const up = seeds === undefined ? { ...squares('', '0..0', 1), ticks: [] } : squares('seed', seeds, MOST_SQUARES.up);
  const bins = new Map<number, { runs: number; failed: number; blank: number }>();
  for (const { row, column, verdict } of cells) {
    const key = Math.floor(column / up.each) * across.to + Math.floor(row / across.each);
    const { runs, failed, blank } = bins.get(key) ?? { runs: 0, failed: 0, blank: 0 };
    bins.set(key, {
      runs: runs + 1,
      failed: failed + Number(verdict === 'fail'),
      blank: blank + Number(!verdict || verdict === 'error'),
    });
  }
  return chart(
    across,
    up,
    (pen) =>
      [...bins].map(([key, { runs, failed, blank }]) => {
        const [x, y] = [key % across.to, Math.floor(key / across.to)];
        const tip = `${across.name(x)}${seeds === undefined ? '' : `, ${up.name(y)}`}: ${failed} of ${runs} failed`;
        const style = failed > 0 ? 'mark fail' : blank > 0 ? 'mark error' : 'band pass';
        const square = pen.box(
          x + 0.04,
          y + 0.04,
          x + 0.96,
          y + 0.96,
          style,
          blank > 0 ? `${tip}, ${blank} without a result` : tip,
        );
        return failed > 0 && failed < runs
          ? markup`<g opacity="${0.25 + (0.75 * failed) / runs}">${square}</g>`
          : square;
      }),
    Math.min(520, 80 + 22 * up.to),
  );
}

/** A sweep's result as one HTML page, with a chart by test and a map of streams and seeds. */
export function renderSweepHtml(result: SweepResult): string {
  checkRendered('sweep', result);
  const { verdict, dependence, incomplete, notes, versions } = result;
  const failures = firstFew(describeFailures(result), MOST_FAILURES_SHOWN, ', which the JSON lists');
  const paragraphs = [incomplete ?? [], dependence ? describeDependence(dependence) : [], notes].flat();
  return page(
    describeSweep(result),
    markup`${verdictBox(verdict, sweepHeadline(result))}
${paragraphs.map((text) => markup`<p>${text}</p>\n`)}
${result.byTest.length > 0 && section('Suspect and failed values by test', 'Amber is suspect and red is failed. The grey line is what chance predicts.', byTest(result))}
${section(result.seeds === undefined ? 'Failures by stream' : 'Failures by stream and seed', 'Red failed, green did not, and violet has no result.', heatMap(result))}
${section('Tests', TALLY_GUIDE, htmlTable(TALLY_HEAD, result.byTest.map(tallyCells)))}
${failures.length > 0 && section('Failed runs', '', markup`<pre>${failures.join('\n')}</pre>`)}
<p class="soft">${describeVersions(versions)}.</p>`,
  );
}
