// Checks of what JavaScript callers pass, whom no compiler holds to the types. `what` names the argument in errors.
import { InputError, quote } from './errors.js';
import { parseReal } from './reals.js';

/** A value as an error names it when its type is wrong: `null`, `NaN`, `the string "3"`, `an Int8Array`. */
export function kindOf(value: unknown): string {
  if (typeof value === 'string') return `the string ${quote(value)}`;
  if (typeof value === 'bigint') return `the bigint ${value}`;
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (typeof value !== 'object' || value === null) return String(value);
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return `${/^[AEIO]/.test(tag) ? 'an' : 'a'} ${tag.replace(/^(Object|Array)$/, (name) => name.toLowerCase())}`;
}

/** A finite number, which may also be given as decimal text or as a bigint. */
export function parseNumber(value: unknown, what: string): number {
  if (typeof value === 'string' || typeof value === 'bigint') return parseReal(String(value), what);
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw new InputError(`${what} must be a finite number, not ${kindOf(value)}`);
}

interface Kinds {
  boolean: boolean;
  string: string;
  path: string;
  function: (...args: never[]) => unknown;
  signal: AbortSignal;
}

const KINDS: Readonly<Record<keyof Kinds, { name: string; test: (value: unknown) => boolean }>> = {
  boolean: { name: 'true or false', test: (value) => typeof value === 'boolean' },
  string: { name: 'a string', test: (value) => typeof value === 'string' },
  path: { name: 'a path', test: (value) => typeof value === 'string' && value !== '' && !value.includes('\0') },
  function: { name: 'a function', test: (value) => typeof value === 'function' },
  signal: {
    name: 'an AbortSignal',
    test: (value) => typeof (value as Partial<AbortSignal> | null | undefined)?.throwIfAborted === 'function',
  },
};

/** Returns the value if it is of that kind. */
export function checkKind<Kind extends keyof Kinds>(value: unknown, kind: Kind, what: string): Kinds[Kind] {
  if (KINDS[kind].test(value)) return value as Kinds[Kind];
  throw new InputError(`${what} must be ${KINDS[kind].name}, not ${kindOf(value)}`);
}

/** Checks those of the named options that are given. One that is `undefined` counts as not given. */
export function checkKinds<Options extends object>(
  options: Options,
  kinds: Partial<Record<keyof Options & string, keyof Kinds>>,
): void {
  for (const [key, kind] of Object.entries(kinds) as [keyof Options & string, keyof Kinds][]) {
    if (options[key] !== undefined) checkKind(options[key], kind, `the option ${key}`);
  }
}

const SWITCHES = ['allowOverlap', 'header', 'retest', 'reverseBits', 'stock', 'update'];

/** An option's name means the same everywhere in the library, so many can be checked by their names alone. */
export function kindByName(key: string): keyof Kinds | undefined {
  if (/^on[A-Z]/.test(key)) return 'function';
  if (SWITCHES.includes(key)) return 'boolean';
  if (key === 'out' || key === 'outUnder') return 'path';
  return key === 'signal' ? 'signal' : undefined;
}

/** Refuses anything but an object with all these fields, such as a result of another kind, or a promise of one. */
export function checkFields(value: unknown, fields: readonly string[], what: string): void {
  const isObject = typeof value === 'object' && value !== null;
  const missing = fields.find((field) => !isObject || !(field in value));
  if (missing === undefined) return;
  throw new InputError(`expected ${what}, not ${kindOf(value)}${isObject ? ` without ${quote(missing)}` : ''}`);
}

/** Refuses an empty list, or one that holds anything but paths. */
export function checkPaths(paths: readonly unknown[], what: string): void {
  for (const path of paths.length > 0 ? paths : [undefined]) checkKind(path, 'path', what);
}
