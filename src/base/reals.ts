// Real numbers as users write them.
import { InputError, quote } from './errors.js';

/** Reads a decimal number. `what` names it in errors. */
export function parseReal(text: string, what: string): number {
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
  if (!Number.isFinite(value)) throw new InputError(`${what} must be a finite decimal number, not ${quote(text)}`);
  return value;
}
