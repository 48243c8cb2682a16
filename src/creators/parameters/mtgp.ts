// MTGP32's parameter sets: the Creator's lines, or a toolkit's C header. Each carries the SHA-1 of its polynomial.
import { createRequire } from 'node:module';
import { coefficient, exponents } from '../../algebra/gf2.js';
import { InputError } from '../../base/errors.js';
import { fieldError } from '../../generators/engines/cells.js';
import { FIELDS, formatSet, parseSet } from '../../generators/engines/mtgp32-line.js';
import { type ParameterSet, polynomialOf, type Recursion, span } from '../../generators/engines/mtgp32-set.js';
import type { Format, Placed } from './format.js';

/** The weight of the characteristic polynomial, and the SHA-1 of its coefficients as text, constant term first. */
export function fingerprintOf(set: Recursion): Pick<ParameterSet, 'sha1' | 'weight'> {
  // Loaded here because it would add milliseconds to every start.
  const { createHash } = createRequire(import.meta.url)('node:crypto') as typeof import('node:crypto');
  const polynomial = polynomialOf(set);
  const digits = Array.from({ length: set.mexp + 1 }, (_, i) => coefficient(polynomial, i)).join('');
  return { sha1: createHash('sha1').update(digits).digest('hex'), weight: exponents(polynomial).length };
}

export const MTGP_FORMAT: Format<'MTGP32', ParameterSet> = {
  kind: 'MTGP32',
  creator: 'mtgp-create',
  fields: FIELDS,
  isProse(cells) {
    const words = cells.flatMap((cell) => cell.split(/[\s,;]+/));
    return words.filter((word) => /^(0x)?[\da-f]+$/i.test(word)).length < 6 && !/^[\da-f]{16}/i.test(cells[0]);
  },
  parse: parseSet,
  write: formatSet,
  polynomialName: ({ sha1 }) => sha1,
  check({ set, place }) {
    const { sha1 } = fingerprintOf(set);
    if (sha1 === set.sha1) return;
    const problem = `the set's polynomial has SHA-1 ${sha1}, so this field, pos, a shift or tbl is damaged`;
    throw fieldError(place, 'sha1', problem);
  },
};

/** What comes before the first set of a header. */
export const HEADER_START = /mtgp\w{0,80}\s*\[\w{0,80}\]\s*=\s*\{/;

/** In a header a set is: mexp, pos, sh1, sh2, three tables of 16, the mask, and the SHA-1 as bytes. */
const HEADER_SET = /\{([^{}]*)\{([^{}]*)\}\s*,\s*\{([^{}]*)\}\s*,\s*\{[^{}]*\}([^{}]*)\{([^{}]*)\}\s*,?\s*\}\s*,?\s*/y;

function numbersIn(source: string): number[] {
  return (source.match(/\b(?:0x[\da-f]+|\d+)/gi) ?? []).map(Number);
}

/** The four rows that a table of 16 is spanned by. */
function rowsOf(source: string, field: string, place: string): string[] {
  const table = numbersIn(source);
  const rows = [1, 2, 4, 8].map((entry) => table[entry]);
  if (span(rows).join() !== table.join())
    throw fieldError(place, field, 'it must be the 16 sums of its entries 1, 2, 4 and 8');
  return rows.map((row) => row.toString(16));
}

/** Reads the sets from `start` on. `name` names the file in errors. */
export function parseHeader(text: string, name: string, start: number): Placed<ParameterSet>[] {
  // Comments become spaces of the same shape, so that positions and line numbers hold.
  const code = text.replace(/\/\*[^]*?(?:\*\/|$)|\/\/.*/g, (comment) => comment.replace(/[^\n]/g, ' '));
  const sets: Placed<ParameterSet>[] = [];
  let at = start + code.slice(start).search(/\S|$/);
  for (let line = text.slice(0, at).split('\n').length; code[at] !== '}'; at = HEADER_SET.lastIndex) {
    const place = `${name}, line ${line}`;
    HEADER_SET.lastIndex = at;
    const parts = HEADER_SET.exec(code);
    const scalars = numbersIn(parts?.[1] ?? '');
    if (!parts || scalars.length !== 4) {
      throw new InputError(`${place}: expected a set of mexp, pos, sh1, sh2, three tables, the mask and the SHA-1`);
    }
    const remark = (key: string): string => new RegExp(`${key}:(\\d+)`).exec(text.slice(at, at + 200))?.[1] ?? '0';
    const sha1 = numbersIn(parts[5])
      .slice(0, 20)
      .map((byte) => byte.toString(16).padStart(2, '0'));
    const [mexp, ...shifts] = scalars.map(String);
    const cells = [
      ...[sha1.join(''), mexp, 'uint32_t', String(sets.length), ...shifts],
      ...[...rowsOf(parts[2], 'tbl', place), ...rowsOf(parts[3], 'tmp_tbl', place)],
      ...[numbersIn(parts[4]).at(0)?.toString(16) ?? '', remark('weight'), remark('delta')],
    ];
    sets.push({ set: parseSet(cells, place), place });
    line += parts[0].split('\n').length - 1;
  }
  return sets;
}
