// No file that a command writes may be one that it reads, or one that it writes for another purpose.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError, quote } from '../../base/errors.js';

const WRITTEN = ['output', 'html', 'junit', 'keepPassing'];
const READ = ['file', 'params', 'weights', 'module', 'code', 'config'];

/** Equal for all the names of a regular file. Undefined for a device or a pipe, which may be shared. */
function identity(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    return stats.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
  } catch {
    return path === '-' ? undefined : resolve(path);
  }
}

export function refuseClashes(command: Command): void {
  const flags = command.opts<Partial<Record<string, string>>>();
  const paths = (names: string[]): string[] => names.flatMap((name) => flags[name] ?? []);
  const written = paths(WRITTEN);
  if (written.length === 0) return;
  const read = [
    ...paths(READ),
    ...(command.name() === 'report' ? command.args : []),
    ...(flags.stdin ? ['/dev/stdin'] : []),
  ];
  refuseReplacing(written, read);
}

export function refuseReplacing(written: readonly string[], read: readonly string[]): void {
  const taken = read.map(identity);
  for (const path of written) {
    const own = identity(path);
    if (own !== undefined && taken.includes(own))
      throw new InputError(
        `writing ${quote(path, 400)} would replace another file of this command; choose another name`,
      );
    taken.push(own);
  }
}
