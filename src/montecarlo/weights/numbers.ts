// Numbers as people and spreadsheets write them, collected one cell at a time.
import { InputError, quote } from '../../base/errors.js';
import { MOST_CELLS } from '../alias.js';

export type Mark = '.' | ',';

const LONGEST_NUMBER = 400;
const DECORATION = /^([-+−]?)([$€£¥]?)\s?(.*?)\s*([%$€£¥]?)$/su;
const GROUPED = /^[1-9]\d{0,2}([\s.,'’])\d{3}(\1\d{3})*$/;

interface Written {
  readonly negative: boolean;
  /** A per cent or currency sign, or nothing. */
  readonly unit: string;
  /** The size if the decimal mark is a point, and if it is a comma; NaN where it cannot be. */
  readonly byPoint: number;
  readonly byComma: number;
}

function sizeOf(digits: string, mark: Mark): number {
  const [whole, ...fraction] = digits.split(mark);
  const ungrouped = GROUPED.test(whole) ? whole.replace(/\D/g, '') : whole;
  // Fortran writes its exponents with a D.
  const text = [ungrouped, ...fraction].join('.').replace(/d/i, 'e').replace('−', '-');
  return /^(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text) && !ungrouped.includes('.') ? Number(text) : NaN;
}

function written(cell: string): Written {
  const [, sign = '', before = '', digits = '', after = ''] =
    (cell.length > LONGEST_NUMBER ? null : DECORATION.exec(cell)) ?? [];
  const negative = sign !== '' && sign !== '+';
  return { negative, unit: before + after, byPoint: sizeOf(digits, '.'), byComma: sizeOf(digits, ',') };
}

/** Whether the cell is a number with either decimal mark. */
export function isNumber(cell: string): boolean {
  const { byPoint, byComma } = written(cell);
  return !Number.isNaN(byPoint) || !Number.isNaN(byComma);
}

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const SCIENTIFIC = /^\d(\.\d{1,40})?[eE][-+]?\d\d?$/;
const [ZERO, NINE] = [48, 57];

/** The fast way, for bare digits with at most one known decimal mark, or with an exponent. NaN for any other cell. */
function plainValue(cell: string, mark: Mark | undefined): number {
  const { length } = cell;
  let digits = 0;
  let markAt = -1;
  for (let at = 0; at < length; at++) {
    const code = cell.charCodeAt(at);
    if (code >= ZERO && code <= NINE) digits = 10 * digits + (code - ZERO);
    else if (markAt < 0 && code === mark?.charCodeAt(0) && length > 1) markAt = at;
    else return mark === '.' && SCIENTIFIC.test(cell) ? Number(cell) : NaN;
  }
  if (length === 0 || length > 100) return NaN;
  // Up to 15 digits and their power of ten are exact, so the quotient is correctly rounded.
  if (length <= 15) return markAt < 0 ? digits : digits / POWERS_OF_TEN[length - 1 - markAt];
  return Number(mark === ',' ? cell.replace(',', '.') : cell);
}

/** Flags of a weight such as 1,234, which is kept as 1234 until another cell shows the decimal mark. */
const DOUBTFUL = { '.': 1, ',': 2 };
const PER_CENT = 4;

/** Collects weights, and refuses a cell that is none. `place` names where the current cell lies. */
export class WeightCollector {
  count = 0;
  #values = new Float64Array(1024);
  #flags = new Uint8Array(1024);
  #firstDoubt: string | undefined;
  /** The sign that the weights carry, which is '' once one above 1 has had none. */
  #unit: string | undefined;

  constructor(
    private readonly place: () => string,
    private mark: Mark | undefined,
  ) {}

  #refusal(cause: string): InputError {
    return new InputError(`${this.place()}: ${cause}`);
  }

  add(cell: string): void {
    if (this.count === this.#values.length) this.#grow();
    let value = this.#unit === '%' ? NaN : plainValue(cell, this.mark);
    if (Number.isNaN(value)) value = this.#valueOf(cell);
    if (value > 1) this.#unit ??= '';
    this.#values[this.count++] = value;
  }

  #grow(): void {
    if (this.count >= MOST_CELLS) throw this.#refusal(`there may be at most ${MOST_CELLS} weights`);
    const [values, flags] = [new Float64Array(4 * this.count), new Uint8Array(4 * this.count)];
    values.set(this.#values);
    flags.set(this.#flags);
    [this.#values, this.#flags] = [values, flags];
  }

  #valueOf(cell: string): number {
    if (cell === '') throw this.#refusal('the weight is missing; write 0 for none, or delete the line');
    const { negative, unit, byPoint, byComma } = written(cell);
    if (Number.isNaN(byPoint) !== Number.isNaN(byComma)) this.mark ??= Number.isNaN(byPoint) ? ',' : '.';
    const value = this.mark ? (this.mark === '.' ? byPoint : byComma) : Math.max(byPoint, byComma);
    if (!Number.isFinite(value)) {
      const other = Number.isFinite(byPoint) || Number.isFinite(byComma);
      const mark = other ? `, where the decimal mark is a ${this.mark === '.' ? 'point' : 'comma'}` : '';
      throw this.#refusal(`${quote(cell)} is not a finite number${mark}`);
    }
    if (value === 0 && /^[^de]*[1-9]/i.test(cell))
      throw this.#refusal(`${quote(cell)} is too small for a double: scale the weights up`);
    if (negative && value !== 0) throw this.#refusal(`the weight ${quote(cell)} is negative`);
    this.#checkUnit(cell, unit, value);
    if (this.mark || byPoint === byComma) return unit === '%' ? value / 100 : value;
    this.#firstDoubt ??= `${this.place()}: ${quote(cell)}`;
    this.#flags[this.count] = DOUBTFUL[byPoint < byComma ? '.' : ','] | (unit === '%' ? PER_CENT : 0);
    return value;
  }

  /** 30% beside 0.7 is clear, and so is $5 beside 7. 30% beside 70, or $5 beside €7, is not. */
  #checkUnit(cell: string, unit: string, value: number): void {
    if (unit === '' && value <= 1) return;
    const units = [this.#unit ?? unit, unit];
    if (units[0] !== unit && (units.includes('%') || !units.includes('')))
      throw this.#refusal(`${quote(cell)} is not in the same unit as the weights before it; write them all alike`);
    this.#unit = unit || units[0];
  }

  finish(): Float64Array {
    const values = this.#values.subarray(0, this.count);
    if (this.#firstDoubt !== undefined) this.#settleDoubts(values, this.#flags);
    return values.length === this.#values.length ? values : values.slice();
  }

  #settleDoubts(values: Float64Array, flags: Uint8Array): void {
    const first = flags.find(Boolean) ?? 0;
    // If every weight has the same mark before three digits, both readings give the same proportions.
    if (!this.mark && !values.every((value, i) => value === 0 || flags[i] === first))
      throw new InputError(
        `${this.#firstDoubt ?? ''} could have a decimal mark or group thousands; give --decimal point or comma`,
      );
    const decimal = this.mark ? DOUBTFUL[this.mark] : first & ~PER_CENT;
    for (let i = 0; i < values.length; i++) {
      if (flags[i] & decimal) values[i] /= 1000;
      if (flags[i] & PER_CENT) values[i] /= 100;
    }
  }
}

/** Whether there are at least two cells, and they count up by one from 0 or 1, as the numbers of rows do. */
export function countsUp(cells: readonly string[]): boolean {
  return cells.length > 1 && /^[01]$/.test(cells[0]) && cells.every((cell, i) => cell === String(Number(cells[0]) + i));
}
