// An inspection in the terminal and as a page.
import { type Inspection, PAIR_GRID, type Panel } from '../harness/inspect/inspect.js';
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
} as const;
const BAND = 'For a perfect generator, chance keeps all the values of a plot within its band 99 times in 100.';
const MOST_NAMED = 5;

const short = (value: number): string => String(Number(value.toPrecision(Math.abs(value) < 10 ? 2 : 5)));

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

function title({ source, count }: Inspection): string {
  return `${count} words of ${describeSource(source)}`;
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

function density({ values, low, high }: Panel, palette: Palette): string {
  const shade = (count: number): string =>
    count < low
      ? palette.red('--')
      : count > high
        ? palette.red('##')
        : ['  ', '..', '::', 'oo'][Math.min(3, Math.floor((4 * (count - low)) / (high - low)))];
  const rows = Array.from({ length: PAIR_GRID }, (_, row) =>
    values
      .slice(row * PAIR_GRID, (row + 1) * PAIR_GRID)
      .map(shade)
      .join(''),
  );
  return [
    ...rows.reverse().map((row) => `${' '.repeat(10)}|${row}|`),
    `${' '.repeat(11)}-- too few; blank, .., :: and oo within the band; ## too many`,
  ].join('\n');
}

export function renderInspectionText(inspection: Inspection, palette: Palette = PLAIN): string {
  const panels = (Object.keys(TITLES) as (keyof typeof TITLES)[]).map((key) => {
    const panel = inspection[key];
    const picture = panel.values.length === 0 ? [] : [(key === 'pairs' ? density : strip)(panel, palette)];
    return [palette.bold(TITLES[key]), ...picture, wrap(finding(panel))].join('\n');
  });
  return [palette.bold(printable(title(inspection))), ...panels, palette.dim(BAND)].join('\n\n');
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
  const unit = { from: 0, to: 1 };
  const cell = (i: number): [number, number, number, number] => {
    const [x, y] = [i % PAIR_GRID, Math.floor(i / PAIR_GRID)];
    return [x / PAIR_GRID, y / PAIR_GRID, (x + 1) / PAIR_GRID, (y + 1) / PAIR_GRID];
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

export function renderInspectionHtml(inspection: Inspection): string {
  const { autocorrelation, crossCorrelation, histogram, pairs, points } = inspection;
  const shown = `The first ${points.length} pairs are drawn, and cells of a ${PAIR_GRID} by ${PAIR_GRID} grid whose count is outside the band are red.`;
  return page(
    title(inspection),
    markup`<p>${BAND}</p>
${section(TITLES.autocorrelation, finding(autocorrelation), dots(autocorrelation, 'lag', 'correlation', 1))}
${section(TITLES.crossCorrelation, finding(crossCorrelation), crossCorrelation.values.length > 0 && dots(crossCorrelation, 'pair', 'correlation', 1))}
${section(TITLES.histogram, finding(histogram), dots(histogram, 'bin', 'count', 0))}
${section(TITLES.pairs, `${shown} ${finding(pairs)}`, scatter(inspection))}`,
  );
}
