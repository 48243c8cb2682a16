// An inspection in the terminal and as a page.
import type { Inspection, Panel } from '../harness/inspect/inspect.js';
import { checkRendered } from './arguments.js';
import { chart } from './chart.js';
import { type Markup, markup } from './markup.js';
import { page, section } from './page.js';
import { type Palette, PLAIN, printable, wrap } from './text.js';
import { describeSource } from './wording.js';

const TITLES = {
  autocorrelation: 'Autocorrelation by lag',
  crossCorrelation: 'Correlation between streams',
  histogram: 'Histogram',
  pairs: 'Successive pairs',
  bitShares: 'Share of ones in each bit, the lowest first',
} as const;
const BAND = 'For a perfect generator, chance keeps all the values of a plot within its band 99 times in 100.';
const MOST_NAMED = 5;

/** Two digits suit a small correlation. A count or a share near a half differs from its neighbours only further on. */
const short = (value: number): string =>
  String(Number(value.toPrecision(Math.abs(value) >= 10 ? 5 : Math.abs(value - 0.5) < 0.1 ? 4 : 2)));

const sideOf = ({ values }: Panel): number => Math.sqrt(values.length);

/** An inspection that version 0.1.1 saved has neither the shares nor the notes. */
type Shown = Omit<Inspection, 'bitShares' | 'notes'> & Partial<Pick<Inspection, 'bitShares' | 'notes'>>;

function finding({ labels, values, low, high, outside }: Panel): string {
  if (values.length === 0) return 'There is only one stream.';
  const band = `the band ${short(Math.max(low, -high))} to ${short(high)}`;
  if (outside.length === 0) return `All ${values.length} lie within ${band}.`;
  const strayOf = (i: number): number => Math.abs(values[i] - (low + high) / 2);
  const named = outside
    .toSorted((a, b) => strayOf(b) - strayOf(a))
    .slice(0, MOST_NAMED)
    .map((i) => `${labels[i]} (${short(values[i])})`);
  return `${outside.length} of ${values.length} lie OUTSIDE ${band}: ${named.join(', ')}${outside.length > MOST_NAMED ? ', ...' : ''}.`;
}

function title({ source, count, valueBits }: Shown): string {
  return `${count} ${valueBits === undefined ? 'words' : `${valueBits}-bit values`} of ${describeSource(source)}`;
}

const COLUMNS = 64;
/** Rows from the middle to the band's edge, and to the plot's. */
const BAND_ROWS = 3;
const HALF_ROWS = 4;

/** A column for each value, or for the farthest of several. What lies outside the band is drawn just beyond it. */
function strip({ values, low, high }: Panel, palette: Palette): string {
  const each = Math.ceil(values.length / COLUMNS);
  const levels = Array.from({ length: Math.ceil(values.length / each) }, (_, column) => {
    const strays = values
      .slice(column * each, (column + 1) * each)
      .map((value) => (2 * value - low - high) / (high - low));
    const stray = strays.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
    return Math.abs(stray) > 1 ? Math.sign(stray) * HALF_ROWS : Math.round(stray * BAND_ROWS);
  });
  const gap = levels.length <= COLUMNS / 2;
  return Array.from({ length: 2 * HALF_ROWS + 1 }, (_, row) => {
    const level = HALF_ROWS - row;
    const edge = Math.abs(level) === BAND_ROWS;
    const blank = edge ? palette.dim('-') : ' ';
    const marks = levels.map((each) =>
      each === level ? (Math.abs(level) > BAND_ROWS ? palette.red('X') : 'o') : blank,
    );
    return `${(edge ? short(level > 0 ? high : low) : '').padStart(9)} |${marks.join(gap ? blank : '')}`.trimEnd();
  }).join('\n');
}

function density(panel: Panel, palette: Palette): string {
  const [{ values, low, high }, side] = [panel, sideOf(panel)];
  const shade = (count: number): string =>
    count < low
      ? palette.red('--')
      : count > high
        ? palette.red('##')
        : ['  ', '..', '::', 'oo'][Math.min(3, Math.floor((4 * (count - low)) / (high - low)))];
  const rows = Array.from({ length: side }, (_, row) =>
    values
      .slice(row * side, (row + 1) * side)
      .map(shade)
      .join(''),
  );
  return [
    ...rows.reverse().map((row) => `${' '.repeat(10)}|${row}|`),
    `${' '.repeat(11)}-- too few; blank, .., :: and oo within the band; ## too many`,
  ].join('\n');
}

/** Every share as a number, eight bits a row. */
function shareRows({ values, outside }: Panel, palette: Palette): string[] {
  return Array.from({ length: Math.ceil(values.length / 8) }, (_, row) => {
    const shares = values.slice(8 * row, 8 * row + 8).map((share, i) => {
      const text = `${(100 * share).toFixed(1)}%`.padStart(8);
      return outside.includes(8 * row + i) ? palette.red(text) : text;
    });
    return `bits ${8 * row}-${8 * row + shares.length - 1}`.padStart(10) + shares.join('');
  });
}

/** The plots of `prand inspect` as text, in colour if a palette is given. */
export function renderInspectionText(inspection: Inspection, palette: Palette = PLAIN): string {
  checkRendered('inspection', inspection, palette);
  const shown: Shown = inspection;
  const panels = (Object.keys(TITLES) as (keyof typeof TITLES)[]).flatMap((key) => {
    const panel = shown[key];
    if (!panel) return [];
    const picture = panel.values.length === 0 ? [] : [(key === 'pairs' ? density : strip)(panel, palette)];
    const numbers = key === 'bitShares' && panel.outside.length > 0 ? shareRows(panel, palette) : [];
    return [palette.bold(TITLES[key]), ...picture, ...numbers, wrap(finding(panel))].join('\n');
  });
  const notes = (shown.notes ?? []).map((note) => wrap(printable(note), 'Note: '));
  return [palette.bold(printable(title(inspection))), ...panels, palette.dim(BAND), ...notes].join('\n\n');
}

function dots({ labels, values, low, high, outside }: Panel, across: string, up: string, first: number): Markup {
  const [least, most] = [Math.min(low, ...values), Math.max(high, ...values)];
  const [margin, from, to] = [(most - least) / 8, first - 0.5, first + values.length - 0.5];
  return chart(
    { label: across, from, to, whole: true },
    { label: up, from: least - margin, to: most + margin },
    (pen) => [
      pen.box(from, low, to, high, 'band pass'),
      ...values.map((value, i) =>
        pen.dot(first + i, value, outside.includes(i) ? 'fail' : 'data', `${labels[i]}: ${short(value)}`),
      ),
    ],
    240,
  );
}

function scatter({ pairs, points }: Inspection): Markup {
  const [unit, side] = [{ from: 0, to: 1 }, sideOf(pairs)];
  const cell = (i: number): [number, number, number, number] => {
    const [x, y] = [i % side, Math.floor(i / side)];
    return [x / side, y / side, (x + 1) / side, (y + 1) / side];
  };
  return chart(
    { label: 'a value', ...unit },
    { label: 'the next', ...unit },
    (pen) => [
      ...pairs.outside.map((i) => pen.box(...cell(i), 'band fail', `${pairs.labels[i]}: ${pairs.values[i]}`)),
      ...points.map(([x, y]) => pen.dot(x, y, 'data', undefined, 1.1)),
    ],
    520,
    568,
  );
}

/** The plots of `prand inspect` as a page that needs no other file. */
export function renderInspectionHtml(inspection: Inspection): string {
  checkRendered('inspection', inspection);
  const { autocorrelation, crossCorrelation, histogram, pairs, points, bitShares, notes = [] } = inspection as Shown;
  const side = sideOf(pairs);
  const shown = `The first ${points.length} pairs are drawn, and cells of a ${side} by ${side} grid whose count is outside the band are red.`;
  return page(
    title(inspection),
    markup`${[...notes, BAND].map((text) => markup`<p>${text}</p>\n`)}${section(TITLES.autocorrelation, finding(autocorrelation), dots(autocorrelation, 'lag', 'correlation', 1))}
${section(TITLES.crossCorrelation, finding(crossCorrelation), crossCorrelation.values.length > 0 && dots(crossCorrelation, 'pair', 'correlation', 1))}
${section(TITLES.histogram, finding(histogram), dots(histogram, 'bin', 'count', 0))}
${section(TITLES.pairs, `${shown} ${finding(pairs)}`, scatter(inspection))}
${bitShares !== undefined && section(TITLES.bitShares, finding(bitShares), dots(bitShares, 'bit', 'share of ones', 0))}`,
  );
}
