// Plots as inline SVG.
import { type Markup, markup } from './markup.js';

export interface Axis {
  readonly label: string;
  readonly from: number;
  readonly to: number;
  /** Round values are chosen if none are given. */
  readonly ticks?: readonly (readonly [value: number, label: string])[];
  /** Only whole values get a tick. */
  readonly whole?: boolean;
}

/** Draws in the axes' units. `style` is a class of the page, and `tip` shows on hovering. */
export interface Pen {
  dot(x: number, y: number, style: string, tip?: string, radius?: number): Markup;
  box(x0: number, y0: number, x1: number, y1: number, style: string, tip?: string): Markup;
  line(points: readonly (readonly [number, number])[], style: string): Markup;
}

const WIDTH = 900;
const MARGIN = { left: 84, right: 20, top: 12, bottom: 44 };

function ticksOf({ from, to, ticks, whole }: Axis): NonNullable<Axis['ticks']> {
  if (ticks) return ticks;
  const rough = Math.max((to - from) / 10, whole ? 1 : 0);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, i) => {
    const value = Number(((first + i) * step).toPrecision(12));
    return [value, String(value)];
  });
}

export function chart(xAxis: Axis, yAxis: Axis, draw: (pen: Pen) => Markup[], height = 300, width = WIDTH): Markup {
  const { left, right, top, bottom } = MARGIN;
  const scale =
    ({ from, to }: Axis, start: number, end: number) =>
    (value: number) =>
      Math.round(10 * (start + ((value - from) / (to - from)) * (end - start))) / 10;
  const x = scale(xAxis, left, width - right);
  const y = scale(yAxis, height - bottom, top);
  const title = (tip?: string): Markup => markup`${tip !== undefined && markup`<title>${tip}</title>`}`;
  const pen: Pen = {
    dot: (cx, cy, style, tip, radius = 3.5) =>
      markup`<circle class="mark ${style}" cx="${x(cx)}" cy="${y(cy)}" r="${radius}">${title(tip)}</circle>`,
    box: (x0, y0, x1, y1, style, tip) =>
      markup`<rect class="${style}" x="${x(x0)}" y="${y(y1)}" width="${x(x1) - x(x0)}" height="${y(y0) - y(y1)}">${title(tip)}</rect>`,
    line: (points, style) =>
      markup`<polyline class="curve ${style}" points="${points.map(([px, py]) => `${x(px)},${y(py)}`).join(' ')}"/>`,
  };
  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" style="max-width:${1.1 * width}px" role="img" aria-label="${yAxis.label} by ${xAxis.label}">
${ticksOf(yAxis).map(
  ([value, label]) =>
    markup`<line class="grid" x1="${left}" x2="${width - right}" y1="${y(value)}" y2="${y(value)}"/><text x="${left - 8}" y="${y(value) + 4}" text-anchor="end">${label}</text>`,
)}
${ticksOf(xAxis).map(([value, label]) => markup`<text x="${x(value)}" y="${height - bottom + 18}" text-anchor="middle">${label}</text>`)}
<text x="${(left + width - right) / 2}" y="${height - 6}" text-anchor="middle">${xAxis.label}</text>
<text transform="translate(13 ${(height - bottom + top) / 2}) rotate(-90)" text-anchor="middle">${yAxis.label}</text>
${draw(pen)}
</svg>`;
}
