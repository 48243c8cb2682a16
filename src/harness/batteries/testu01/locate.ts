// Finding TestU01's shared library.
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { quote, RunError } from '../../../base/errors.js';
import { userCache } from '../../../installation/package.js';
import { sourceBuildFolder } from '../../../installation/testu01.js';
import { bridgeFailure, runBridge } from './bridge.js';

export const LIBRARY_FILE = process.platform === 'darwin' ? 'libtestu01.0.dylib' : 'libtestu01.so.0';

/** A TestU01 library that loads. */
export interface TestU01 {
  /** A path, or a name for the system's loader. */
  readonly library: string;
  /** Where it was found: through that variable, by the system's loader, or where `prand setup testu01` put it. */
  readonly origin: 'PRAND_TESTU01' | 'system' | 'cache';
}

/** Where `prand setup testu01` puts it. */
export function cacheFolder(): string {
  return join(userCache(), `testu01-${process.arch}`);
}

/** The library in a folder that holds it, is its installation prefix, or is an unpacked Debian package. */
export function libraryUnder(folder: string): string | undefined {
  const libs = ['lib', 'lib64', 'usr/lib'].map((name) => resolve(folder, name)).filter((path) => existsSync(path));
  const multiarch = libs.flatMap((lib) =>
    readdirSync(lib).flatMap((name) => (name.includes('-linux-') ? join(lib, name) : [])),
  );
  return [resolve(folder), ...libs, ...multiarch]
    .map((path) => join(path, LIBRARY_FILE))
    .find((path) => existsSync(path));
}

/** Why the library does not load, if it does not. */
export async function loadProblem(library: string): Promise<string | undefined> {
  const report = await runBridge(['probe', library], { library });
  return report.last?.event === 'done' ? undefined : bridgeFailure(report);
}

/** Looks in `PRAND_TESTU01`, then on the system, then in the cache. A wrong `PRAND_TESTU01` is an error. */
export async function findTestU01(): Promise<TestU01 | undefined> {
  const named = process.env.PRAND_TESTU01;
  if (named) {
    const library = libraryUnder(named);
    const problem = library ? await loadProblem(library) : `there is no ${LIBRARY_FILE} in it`;
    if (library && !problem) return { library, origin: 'PRAND_TESTU01' };
    throw new RunError(`PRAND_TESTU01 names ${quote(named, 400)}, but ${problem ?? ''}; correct it or unset it`);
  }
  const built = libraryUnder(sourceBuildFolder());
  if (built && !(await loadProblem(built))) return { library: built, origin: 'cache' };
  if (!(await loadProblem(LIBRARY_FILE))) return { library: LIBRARY_FILE, origin: 'system' };
  const cached = libraryUnder(cacheFolder());
  return cached && !(await loadProblem(cached)) ? { library: cached, origin: 'cache' } : undefined;
}

export const HOW_TO_GET_TESTU01 = 'run "prand setup testu01", or set PRAND_TESTU01 to the folder that holds it';

/** As `findTestU01`, but throws a RunError that says how to get the library if there is none. */
export async function requireTestU01(): Promise<TestU01> {
  const found = await findTestU01();
  if (!found) throw new RunError(`TestU01 is not installed: ${HOW_TO_GET_TESTU01}; "--battery sieve" needs no TestU01`);
  return found;
}
