/** An error whose message names the cause and the cure, fit to show to a user as it is. */
export abstract class PrandError extends Error {}

/** A bad argument or input file. The command line exits with status 2. */
export class InputError extends PrandError {
  /** Tells it from other errors where `instanceof` cannot, as across threads. */
  override readonly name = 'InputError';
}

/** A job that could not finish: a missing tool, a full disk, a dead worker. The command line exits with status 3. */
export class RunError extends PrandError {
  /** Tells it from other errors where `instanceof` cannot, as across threads. */
  override readonly name = 'RunError';
}

/** As `String`, which throws for an object without a prototype. */
export function textOf(value: unknown): string {
  try {
    return String(value);
  } catch {
    return 'an object';
  }
}

/** A user's value as it appears in a message: on one line, without control characters, and cut if long. */
export function quote(value: unknown, longest = 60): string {
  const text = textOf(value);
  return JSON.stringify(text.length > longest ? `${text.slice(0, longest - 3)}...` : text);
}

/** The `code` of a system error, such as `ENOSPC`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

/** The first line of whatever was thrown. */
export function errorText(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split('\n')[0];
}
