// Lists of test numbers, as users write them.
import { InputError, quote, textOf } from './errors.js';
import { parseRange } from './integers.js';

const HIGHEST_TEST = 999;

/** Sorted, and each once. */
export function parseTests(tests: string | readonly number[], what = 'tests'): number[] {
  const numbers = textOf(tests)
    .split(',')
    .flatMap((part) => {
      const { first, last } = parseRange(part, what);
      if (last > HIGHEST_TEST) throw new InputError(`no battery has a test ${quote(last)}`);
      return Array.from({ length: Number(last - first) + 1 }, (_, i) => Number(first) + i);
    });
  return [...new Set(numbers)].sort((a, b) => a - b);
}

/** Test numbers with runs written as ranges, as `--tests` takes them. */
export function formatTests(numbers: readonly number[]): string {
  const has = new Set(numbers);
  const parts = [...has].flatMap((first) => {
    if (has.has(first - 1)) return [];
    let last = first;
    while (has.has(last + 1)) last++;
    return last === first ? String(first) : `${first}..${last}`;
  });
  return parts.join(',');
}
