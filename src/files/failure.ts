// System errors on files, in the user's terms.
import { errorText, RunError, errorCode, InputError, quote } from '../base/errors.js';

export function isDiskFull(error: unknown): boolean {
  return ['ENOSPC', 'EDQUOT'].includes(errorCode(error) ?? '');
}

/** The cause in a system error's message, without its code and call. */
export function systemCause(error: unknown): string {
  return errorText(error).replace(/^E[A-Z]+: ([^,]*),.*$/, '$1');
}

export function writeFailure(name: string, error: unknown): RunError {
  const cure = isDiskFull(error) ? '; free some space or write less' : '';
  return new RunError(`cannot write to ${name}: ${systemCause(error)}${cure}`);
}

export function readFailure(path: string, error: unknown): InputError {
  return new InputError(`cannot read ${quote(path, 400)}: ${systemCause(error)}`);
}
