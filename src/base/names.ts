// Matching what a user typed against a list of names.
import { checkKind, kindByName, kindOf } from './arguments.js';
import { InputError, quote, textOf } from './errors.js';

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(row[j] + (a[i] === b[j] ? 0 : 1), row[j + 1] + 1, next[j] + 1));
    }
    row = next;
  }
  return row[b.length];
}

/** ` (did you mean X?)` if one of the names is close to the text, otherwise nothing. */
export function suggestion(text: string, names: readonly string[]): string {
  const typed = text.slice(0, 64).toLowerCase();
  const distance = (name: string): number =>
    typed.length > 1 && name.startsWith(typed) ? 1 : editDistance(typed, name.toLowerCase());
  const closest = names.toSorted((a, b) => distance(a) - distance(b)).at(0);
  return closest !== undefined && distance(closest) <= Math.max(2, typed.length / 3)
    ? ` (did you mean ${closest}?)`
    : '';
}

/** The one of `names` that the value spells, in any case. `what` names it in errors. */
export function parseChoice<const Name extends string>(value: unknown, names: readonly Name[], what: string): Name {
  const text = textOf(value);
  const match = names.find((name) => name === text.toLowerCase());
  if (match !== undefined) return match;
  throw new InputError(`unknown ${what} ${quote(text)}${suggestion(text, names)}; choose from ${names.join(', ')}`);
}

/**
 * Refuses unknown keys: a misspelt `stream` must not silently mean stream 0. It also refuses a signal, a callback, a
 * switch or a folder that is of another kind, so that `reverseBits: 'no'` cannot mean yes.
 */
export function checkKeys(object: unknown, known: readonly string[], what: string): void {
  if (typeof object !== 'object' || object === null || !/^an? (object|Module)$/.test(kindOf(object))) {
    throw new InputError(`${what} must be an object, not ${kindOf(object)}`);
  }
  const stray = Object.keys(object).find((key) => !known.includes(key));
  if (stray !== undefined) throw new InputError(`unknown key ${quote(stray)} in ${what}${suggestion(stray, known)}`);
  for (const [key, value] of Object.entries(object)) {
    const kind = kindByName(key);
    if (kind && value !== undefined && value !== null) checkKind(value, kind, `${key} in ${what}`);
  }
}
