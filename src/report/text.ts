// Plain-text building blocks.
export { formatBytes, formatDuration } from '../base/units.js';

/** Styles for a terminal. All of them leave text as it is where there is no colour. */
export type Palette = Record<'bold' | 'dim' | 'green' | 'yellow' | 'red', (text: string) => string>;

const same = (text: string): string => text;
export const PLAIN: Palette = { bold: same, dim: same, green: same, yellow: same, red: same };

/** Text from a file or another program, made safe for a terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

/** Aligns rows in columns. `style` may colour a padded cell. */
export function table(
  rows: readonly (readonly string[])[],
  rightAligned: readonly number[] = [],
  style: (cell: string, row: number, column: number) => string = same,
): string {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, i) => (widths[i] = Math.max(widths.at(i) ?? 0, cell.length)));
  const line = (row: readonly string[], r: number): string => {
    const padded = row.map((cell, i) => {
      if (rightAligned.includes(i)) return cell.padStart(widths[i]);
      return i === row.length - 1 ? cell : cell.padEnd(widths[i]);
    });
    return padded
      .map((cell, i) => style(cell, r, i))
      .join('  ')
      .trimEnd();
  };
  return rows.map(line).join('\n');
}

/**
 * Breaks a paragraph into lines of at most 100 characters, but never after a flag. The first line starts with `lead`,
 * and the rest align with it.
 */
export function wrap(text: string, lead = ''): string {
  const lines = text.match(new RegExp(`\\S.{0,${99 - lead.length}}(?<!--[\\w-]+(?= ))(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lead + lines.join(`\n${' '.repeat(lead.length)}`);
}

/** The first few lines, and then one that counts the rest. */
export function firstFew(lines: readonly string[], most: number, remark = ''): string[] {
  return lines.length > most ? [...lines.slice(0, most), `and ${lines.length - most} more${remark}`] : [...lines];
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** What explains the failures that are marked as expected. */
export const BEING_LINEAR =
  'being linear over GF(2), which matters only to work that depends on the linear structure of bits';
