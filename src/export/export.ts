// Writes the generators as the source of a C library: the addon's kernels, the interfaces of kernels/c, and tables.
import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError, quote } from '../base/errors.js';
import { type IntegerLike, parseBounded } from '../base/integers.js';
import { checkKeys } from '../base/names.js';
import { readParameterFile } from '../creators/parameters/table.js';
import { twinsAmong } from '../generators/engines/table.js';
import type { Generator } from '../generators/generator.js';
import { findGenerator, generatorsTaking, generators as registry } from '../generators/registry.js';
import { packageRoot, packageVersion } from '../installation/package.js';
import { chooseGenerator } from '../streams/selection.js';
import { GENERATED } from './c-text.js';
import { Catalog, planEntry } from './catalog.js';
import { classicFiles } from './classic.js';
import { deviceHeader } from './device.js';
import { earlierFiles, entriesUnder, writeFolder } from './folder.js';
import { LEAST_SKIP_BITS, MOST_SKIP_BITS } from './jumps.js';
import { knownWordsSource } from './known-words.js';

/** What `exportLibrary` puts in the library. */
export interface ExportOptions {
  /** The generators' names. By default all that are built in, and with `params` also those that take the file. */
  readonly generators?: readonly string[];
  /** The path of a parameter file. Its sets are checked and compiled in, so the library needs no file. */
  readonly params?: string;
  /**
   * Positions in a stream go up to at least 2^skipBits − 1; from 64 to 576. The default is 256, or 128 for the sets of a
   * file. A generator whose families need more gets more.
   */
  readonly skipBits?: IntegerLike;
  /** Stops the export, before it has written anything. */
  readonly signal?: AbortSignal;
  /** Called as the tables are made, with how many are done of how many. A file has one for each of its sets. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** What `exportLibrary` did. */
export interface ExportResult {
  /** The folder's whole path. */
  readonly folder: string;
  /** The names of the generators in the library. */
  readonly generators: readonly string[];
  /** The library's files, by their paths in the folder. */
  readonly files: readonly string[];
  /** The paths that this call wrote or removed: none if the folder was up to date. */
  readonly changed: readonly string[];
  /** What to know before using it, such as two sets of the file that are the same. */
  readonly warnings: readonly string[];
}

const takesFile = (generator: Generator): boolean => generator.withTable !== undefined;

/** The generators in the registry's order, so that the order of the names changes no file. */
function chooseGenerators({ generators: names = [], params }: ExportOptions): Generator[] {
  const given: unknown = names;
  if (!Array.isArray(given) || given.some((name) => typeof name !== 'string')) {
    throw new InputError(`generators must be a list of names, not ${quote(given)}`);
  }
  const named = names.map(findGenerator);
  const taker = named.find(takesFile);
  if (taker && params === undefined)
    throw new InputError(`${taker.name} needs a table of parameter sets: give --params FILE`);
  if (!taker && params !== undefined && named.length > 0) {
    const takers = registry.filter(takesFile).map(({ name }) => name);
    throw new InputError(`none of these generators takes --params; name one of ${takers.join(', ')}`);
  }
  const table = params === undefined ? undefined : readParameterFile(params, taker?.tableKind);
  const usual = [...registry.filter((each) => !takesFile(each)), ...(table ? generatorsTaking(table.kind) : [])];
  return registry
    .filter((generator) => (named.length > 0 ? named : usual).includes(generator))
    .map((generator) => (takesFile(generator) ? chooseGenerator(generator.name, table) : generator));
}

/** The package's folders that are copied unchanged, and where to. */
const COPIED = {
  'kernels/c': '',
  'kernels/vector': 'kernels/vector',
  'kernels/generators': 'kernels/generators',
  'kernels/values': 'kernels/values',
};

function copiedFiles(): Map<string, Buffer> {
  const files = new Map([['LICENSE', fs.readFileSync(join(packageRoot, 'LICENSE'))]]);
  for (const [from, to] of Object.entries(COPIED)) {
    for (const { path } of entriesUnder(join(packageRoot, from))) {
      files.set(join(to, path), fs.readFileSync(join(packageRoot, from, path)));
    }
  }
  return files;
}

/**
 * Writes the generators into a folder, as the source of a library for C, C++, Fortran, GSL, numpy, CUDA and HIP that
 * needs no Node. The folder must be new, empty, or an earlier export, which is then updated. Any other is an `InputError`.
 *
 * @example
 * await exportLibrary('vendor/prand', { generators: ['gm55', 'philox4x32'] });
 */
export async function exportLibrary(folder: string, options: ExportOptions = {}): Promise<ExportResult> {
  checkKeys(options, ['generators', 'params', 'skipBits', 'signal', 'onProgress'], 'the options');
  if (typeof folder !== 'string' || folder === '')
    throw new InputError(`the folder must be a path, not ${quote(folder)}`);
  const { skipBits, signal, onProgress } = options;
  const bits =
    skipBits === undefined ? undefined : parseBounded(skipBits, 'skip-bits', LEAST_SKIP_BITS, MOST_SKIP_BITS);
  const generators = chooseGenerators(options);
  const entries = generators.map((generator) => planEntry(generator, bits));
  // A large file's tables take minutes, so a wrong folder is refused first.
  earlierFiles(folder);

  const catalog = new Catalog();
  const total = entries.reduce((sum, { engineCount }) => sum + engineCount, 0);
  let done = 0;
  for (const entry of entries) {
    await catalog.add(entry, async () => {
      onProgress?.(++done, total);
      await nextTurn();
      signal?.throwIfAborted();
    });
  }

  const version = packageVersion();
  const files = copiedFiles();
  for (const [path, text] of [
    ['generated/version.cmake', `# ${GENERATED}\nset(PRAND_VERSION ${version.replace(/[-+].*/, '')})\n`],
    ['generated/catalog.c', catalog.source()],
    ['generated/known-words.c', knownWordsSource(generators)],
    ['include/prand/exported.h', catalog.header(version)],
    ['include/prand/device/generators.h', deviceHeader(generators)],
    ...classicFiles(generators),
  ]) {
    files.set(path, Buffer.from(text));
  }
  const twins = twinsAmong(generators.find(takesFile)?.table);
  const changed = await writeFolder(folder, files);
  return {
    folder: resolve(folder),
    generators: generators.map(({ name }) => name),
    files: [...files.keys()].sort(),
    changed,
    warnings: twins ? [twins] : [],
  };
}
