// What `prand setup testu01 --from` leaves in the user's cache.
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { userCache } from './package.js';

/** The installation prefix of a TestU01 that was built from the user's source. */
export function sourceBuildFolder(): string {
  return join(userCache(), `testu01-source-${process.arch}`);
}

/** A file beside a library with which prand's fast tests gave other p-values than the library's own. It lists them. */
export function stockOnlyMark(library: string): string {
  return join(dirname(library), 'prand-stock-only');
}

export function isStockOnly(library: string): boolean {
  return isAbsolute(library) && existsSync(stockOnlyMark(library));
}
