// The fields of one line of a parameter file.
import { InputError, quote } from '../../base/errors.js';

/** The cells of a line, by whichever separator it uses most, without quotes or empty cells at the end. */
export function cellsOf(line: string): string[] {
  const [cells] = [',', ';', '\t', '|'].map((separator) => line.split(separator)).sort((a, b) => b.length - a.length);
  const bare = cells.map((cell) =>
    cell
      .trim()
      .replace(/^["'“”]+|["'“”]+$/g, '')
      .trim(),
  );
  return bare.slice(0, bare.findLastIndex((cell) => cell !== '') + 1);
}

export function fieldError(place: string, field: string, problem: string): InputError {
  return new InputError(`${place}, field ${field}: ${problem}`);
}

/** Reads cells by the names of their fields. `place` names the file and line in errors. */
export class Fields {
  constructor(
    private readonly names: readonly string[],
    private readonly cells: readonly string[],
    private readonly place: string,
  ) {}

  text(field: string, form: RegExp, wanted: string): string {
    const { names, cells, place } = this;
    const text = cells.at(names.indexOf(field));
    if (text === undefined)
      throw fieldError(place, field, `it is missing: a set has ${names.length} fields, not ${cells.length}`);
    if (!form.test(text)) throw fieldError(place, field, `it must be ${wanted}, not ${quote(text)}`);
    return text;
  }

  decimal(field: string, least: number, most: number): number {
    const value = Number(this.text(field, /^\d+$/, 'a plain decimal integer'));
    if (value < least || value > most)
      throw fieldError(this.place, field, `it must be from ${least} to ${most}, not ${value}`);
    return value;
  }

  oneOf(field: string, values: readonly number[]): number {
    return Number(this.text(field, new RegExp(`^(${values.join('|')})$`), `one of ${values.join(', ')}`));
  }

  /** Refuses a line whose number of cells is none of these. */
  checkCount(...counts: number[]): void {
    if (counts.includes(this.cells.length)) return;
    const problem = `a set has ${counts.join(' or ')} fields, not ${this.cells.length}`;
    throw fieldError(this.place, String(this.names.length + 1), problem);
  }
}

export function hexadecimalWord(word: number): string {
  return `0x${word.toString(16).padStart(8, '0')}`;
}
