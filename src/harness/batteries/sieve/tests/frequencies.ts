// Frequencies of bits, bytes and 16-bit pieces.
import { pearsonTails, type Tails } from '../../../../statistics/chi-square.js';
import type { Counts, FieldCounts, PieceCounts } from '../counts.js';
import type { Search } from '../search.js';
import type { SieveStatistic } from '../statistic.js';
import { nameBits, nameField, span } from '../words.js';

const CELLS = 65536;
/** Below these mean counts in a cell, one crowded cell is likelier than the three-moment tail allows. */
const LEAST_MEAN = { bytes: 32, pieces: 4 };

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Adds up the counts of a frame's bits that are the same bit of a value. */
export function byValueBit(ones: readonly number[], width: number): number[] {
  const totals = new Array<number>(width).fill(0);
  ones.forEach((count, bit) => (totals[bit % width] += count));
  return totals;
}

function* tables(counts: Counts): Generator<[PieceCounts, FieldCounts]> {
  for (const field of counts.fields) for (const pieces of field.pieces) yield [pieces, field];
}

function namePieces(bits: number, offset: number | undefined, field: FieldCounts, counts: Counts): string {
  if (offset !== undefined) return `the patterns of ${nameBits(span(offset, bits), field)}`;
  return `the ${bits === 8 ? 'bytes' : '16-bit pieces'} formed from ${nameField(field, counts)}`;
}

function compareSpread(
  search: Search,
  side: keyof Tails,
  cells: number,
  total: number,
  value: number,
  name: string,
): void {
  const how = side === 'above' ? 'are unevenly spread' : 'are spread too evenly';
  const describe = (): string => `${name} ${how}: chi-square is ${Math.round(value)}, and should be near ${cells - 1}`;
  search.add(pearsonTails(cells, total, value)[side], describe);
}

const compareBytes =
  (side: keyof Tails) =>
  (search: Search, counts: Counts): void => {
    for (const [{ offset, lowBytes, highBytes }, field] of tables(counts)) {
      const both = lowBytes.map((count, byte) => count + highBytes[byte]);
      (offset === undefined ? [both] : [lowBytes, highBytes]).forEach((cells, i) => {
        const total = sum(cells);
        if (total < 256 * LEAST_MEAN.bytes) return;
        const value = sum(cells.map((count) => (count - total / 256) ** 2)) / (total / 256);
        const name = namePieces(8, offset === undefined ? offset : offset + 8 * i, field, counts);
        compareSpread(search, side, 256, total, value, name);
      });
    }
  };

const comparePieces =
  (side: keyof Tails) =>
  (search: Search, counts: Counts): void => {
    for (const [{ offset, total, squares }, field] of tables(counts)) {
      const mean = total / CELLS;
      if (mean < LEAST_MEAN.pieces) continue;
      const value = (squares - CELLS * (mean % 1) ** 2) / mean;
      compareSpread(search, side, CELLS, total, value, namePieces(16, offset, field, counts));
    }
  };

export const FREQUENCIES: readonly SieveStatistic[] = [
  {
    name: 'Bits',
    checks: 'each bit is 1 half of the time',
    compare(search, { width, perFrame, frames, ones }) {
      byValueBit(ones, width).forEach((count, bit) => {
        search.binomial(count, frames * perFrame, 0.5, () => `bit ${bit} is set`);
      });
      if (perFrame > 1) {
        ones.forEach((count, bit) => {
          search.binomial(count, frames, 0.5, () => `bit ${bit % width} of one value in every ${perFrame} is set`);
        });
      }
      search.binomial(sum(ones), frames * ones.length, 0.5, () => 'over all positions, a bit is set');
    },
  },
  { name: 'Bytes', checks: 'all bytes are equally common', compare: compareBytes('above') },
  { name: 'Bytes, too even', checks: 'the counts of bytes vary as chance would', compare: compareBytes('below') },
  { name: 'Pieces', checks: 'all 16-bit pieces are equally common', compare: comparePieces('above') },
  { name: 'Pieces, too even', checks: 'the counts of pieces vary as chance would', compare: comparePieces('below') },
  {
    name: 'Commonest piece',
    checks: 'no one 16-bit piece is favoured',
    compare(search, counts) {
      for (const [{ offset, total, commonest, most }, field] of tables(counts)) {
        const hex = commonest.toString(16).padStart(4, '0');
        const event = (): string => `among ${namePieces(16, offset, field, counts)}, 0x${hex} occurs`;
        search.binomial(most, total, 1 / CELLS, event, CELLS);
      }
    },
  },
  {
    name: 'Parities',
    checks: 'no set of bits in a piece has a biased parity',
    compare(search, counts) {
      for (const [{ offset, total, mask, odd }, field] of tables(counts)) {
        const bits = span(0, 16).filter((bit) => (mask >> bit) & 1);
        const placed = offset !== undefined || 16 % field.width === 0;
        const event = (): string => {
          const positions = bits.map((bit) => bit + (offset ?? 0));
          const pooled = `the bits 0x${mask.toString(16)} in ${namePieces(16, offset, field, counts)}`;
          return `${bits.length > 1 ? 'the exclusive or of ' : ''}${placed ? nameBits(positions, field) : pooled} is set`;
        };
        search.binomial(odd, total, 0.5, event, CELLS - 1);
      }
    },
  },
];
