// The sieve's evidence against length, as plots.
import { CORRECTION, SIEVE_TESTS } from '../harness/batteries/sieve/catalog.js';
import type { BatteryResult, Row } from '../harness/results/result.js';
import { tailsOf } from '../harness/results/verdict.js';
import { type Axis, chart } from './chart.js';
import { type Markup, markup } from './markup.js';
import { section } from './page.js';
import { describeLength, sieveFindings } from './sieve.js';

type Looks = NonNullable<BatteryResult['looks']>;

/** Evidence is in decades. The root leaves room for chance beside a failure, and stronger evidence is drawn at this. */
const MOST_SHOWN = 30;
const height = (evidence: number): number => Math.sqrt(Math.min(evidence, MOST_SHOWN));

function lengthAxis(looks: Looks): Axis {
  const powers = looks.map(({ bytes }) => Math.log2(Number(bytes)));
  const [first, last] = [Math.floor(powers[0]), Math.ceil(powers[powers.length - 1])];
  const step = Math.ceil((last - first + 1) / 7);
  const ticks: [number, string][] = [];
  for (let power = last; power >= first; power -= step) ticks.push([power, `2^${power}`]);
  return { label: 'bytes', from: first - 0.5, to: last + 0.5, ticks };
}

/** One plot with a line for each row. `index` is the row's place in the result. */
function plot(rows: readonly { row: Row; index: number }[], looks: Looks): Markup {
  const { suspect, fail } = tailsOf('sieve');
  const [x, top] = [lengthAxis(looks), height(MOST_SHOWN) + 0.2];
  const [suspectFrom, failFrom] = [suspect, fail].map((tail) => height(Math.log10(CORRECTION / tail)));
  const ticks = [0, 1, 3, 6, 13, MOST_SHOWN].map((decades): [number, string] => [
    height(decades),
    decades === 0 ? '1' : `1e-${decades}`,
  ]);
  return chart(
    x,
    { label: 'raw p-value', from: -0.2, to: top, ticks },
    (pen) => [
      pen.box(x.from, suspectFrom, x.to, failFrom, 'band suspect'),
      pen.box(x.from, failFrom, x.to, top, 'band fail'),
      ...rows.flatMap(({ row: { name, verdict }, index }) => {
        const style = verdict === 'pass' ? 'data' : verdict;
        const points = looks.flatMap(({ bytes, evidence }) => {
          const decades = evidence.at(index) ?? undefined;
          if (decades === undefined) return [];
          const tip = `${name} at ${describeLength(bytes)}: ${(10 ** -decades).toPrecision(2)}`;
          return [{ at: [Math.log2(Number(bytes)), height(decades)] as const, tip }];
        });
        const line = pen.line(
          points.map(({ at }) => at),
          style,
        );
        return [line, ...points.map(({ at, tip }) => pen.dot(...at, style, tip, 2.5))];
      }),
    ],
    220,
    440,
  );
}

/** What was seen, and a plot for each test. */
export function sieveSections(result: BatteryResult): Markup {
  const { results, looks = [] } = result;
  const findings = sieveFindings(result);
  const plots = SIEVE_TESTS.flatMap(({ name }, i) => {
    const rows = results.flatMap((row, index) => (row.test === i + 1 ? [{ row, index }] : []));
    if (rows.length === 0 || looks.length === 0) return [];
    return markup`<figure style="margin:0"><figcaption>${i + 1} ${name}</figcaption>${plot(rows, looks)}</figure>\n`;
  });
  const caption =
    'Each line is one statistic, before its correction; hover for its name. Chance stays low, and a flaw climbs with the length, through suspect (amber) to failure (red).';
  return markup`${findings.length > 0 && section('What was seen', '', markup`<ul>${findings.map((text) => markup`<li>${text}</li>`)}</ul>`)}
${plots.length > 0 && section('Evidence against length', caption, markup`<div style="display:grid;grid-template-columns:repeat(auto-fill,minmax(19rem,1fr));gap:1rem">${plots}</div>`)}`;
}
