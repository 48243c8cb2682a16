// Saying which bits a finding is in. Bit 0 is the lowest.
import type { Counts, FieldCounts } from './counts.js';

type Field = Pick<FieldCounts, 'shift' | 'width'>;

/** Such as `bit 3`, or `bits 0 to 7, 9`. The numbers are in order. */
function listBits(bits: readonly number[]): string {
  const ends = bits.filter((bit) => !bits.includes(bit + 1));
  const runs = bits
    .filter((bit) => !bits.includes(bit - 1))
    .map((first, i) => (first === ends[i] ? `${first}` : `${first}${ends[i] > first + 1 ? ' to' : ','} ${ends[i]}`));
  return `${bits.length === 1 ? 'bit' : 'bits'} ${runs.join(', ')}`;
}

export const span = (first: number, count: number): number[] => Array.from({ length: count }, (_, i) => first + i);

/** `the values`, or such as `bits 0 to 3 of the values`. */
export function nameField({ shift, width }: Field, counts: Pick<Counts, 'width'>): string {
  return width === counts.width ? 'the values' : `${listBits(span(shift, width))} of the values`;
}

/** Names bits, in order, of a field's values laid end to end: `bit 3 of a value and bits 0, 1 of the next`. */
export function nameBits(positions: readonly number[], { shift, width }: Field): string {
  const indices = [...new Set(positions.map((position) => Math.floor(position / width)))];
  const within = (chosen: readonly number[]): string =>
    listBits([...new Set(chosen.map((position) => shift + (position % width)))].sort((a, b) => a - b));
  if (indices.length > 3 || (indices.length > 1 && positions.length === indices.length * width && width > 1)) {
    const length = indices[indices.length - 1] - indices[0] + 1;
    const which = length === indices.length ? `${length}` : `${indices.length} among ${length}`;
    return `${within(positions)} of ${which} successive values`;
  }
  const parts = indices.map((index) => {
    const later = index - indices[0];
    const value = later === 0 ? 'a value' : later === 1 ? 'the next' : `the value ${later} on`;
    return `${within(positions.filter((position) => Math.floor(position / width) === index))} of ${value}`;
  });
  return parts.join(' and ');
}

/** A large power of two is easier to know as one. */
export function nameNumber(value: number): string {
  return value > 4096 && 2 ** Math.round(Math.log2(value)) === value ? `2^${Math.round(Math.log2(value))}` : `${value}`;
}

export function nameLag(lag: number): string {
  return lag === 1 ? 'neighbouring values' : `values ${nameNumber(lag)} apart`;
}
