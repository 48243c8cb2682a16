// Getting TestU01 into the user's cache, from Debian or from source, without root and without touching the system's apt state.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { checkKinds } from '../base/arguments.js';
import { PrandError, RunError } from '../base/errors.js';
import { checkKeys } from '../base/names.js';
import { runChild } from '../executors/child.js';
import { writeFailure } from '../files/failure.js';
import { sourceBuildFolder, stockOnlyMark } from '../installation/testu01.js';
import { type SourceFile, sourcesWithTestU01 } from './apt-sources.js';
import {
  cacheFolder,
  findTestU01,
  libraryUnder,
  loadProblem,
  requireTestU01,
  type TestU01,
} from '../harness/batteries/testu01/locate.js';
import { fastTestDifferences } from './agreement.js';
import { setupNative } from './native.js';
import type { SetupOptions } from './options.js';
import { buildFromSource, checkSource, SOURCE_ADDRESS } from './testu01-source.js';

export const TESTU01_LICENCE =
  "Debian's copy of TestU01 (by L'Ecuyer and Simard) is under a licence that forbids selling it for profit. " +
  `Upstream's repository, ${SOURCE_ADDRESS}, is now under Apache-2.0. ` +
  'prand does not include TestU01.';

const HOW_TO_BUILD = `Get its source from ${SOURCE_ADDRESS}, and run "prand setup testu01 --from ARCHIVE_OR_FOLDER"`;

export type { SetupOptions };

function readIfThere(path: string): string {
  try {
    return fs.readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

function systemSources(): SourceFile[] {
  const parts = '/etc/apt/sources.list.d';
  const names = fs.existsSync(parts) ? fs.readdirSync(parts).filter((name) => /\.(list|sources)$/.test(name)) : [];
  const files = names.map((name) => ({ name: `part-${name}`, text: readIfThere(join(parts, name)) }));
  files.push({ name: 'main.list', text: readIfThere('/etc/apt/sources.list') });
  return sourcesWithTestU01(files, readIfThere('/etc/os-release'));
}

/** Makes an apt state of its own under `scratch`, and gives the options that select it. */
function privateApt(scratch: string, sources: readonly SourceFile[]): string[] {
  for (const folder of ['parts', 'lists/partial', 'cache/archives/partial']) {
    fs.mkdirSync(join(scratch, folder), { recursive: true });
  }
  for (const { name, text } of sources) fs.writeFileSync(join(scratch, 'parts', name), text);
  // The system's hooks would update the system's caches.
  const hooks = ['Pre-Invoke', 'Post-Invoke', 'Post-Invoke-Success', 'Post-Invoke-Stats'];
  fs.writeFileSync(join(scratch, 'apt.conf'), hooks.map((hook) => `#clear APT::Update::${hook};\n`).join(''));
  const settings = {
    'Dir::Etc::SourceParts': join(scratch, 'parts'),
    'Dir::Etc::SourceList': '/dev/null',
    'Dir::State::Lists': join(scratch, 'lists'),
    'Dir::Cache': join(scratch, 'cache'),
    'Acquire::Languages': 'none',
  };
  return ['-c', join(scratch, 'apt.conf'), ...Object.entries(settings).flatMap((pair) => ['-o', pair.join('=')])];
}

/** Unpacks the library under `scratch`, and gives the folder. */
async function download(scratch: string, sources: readonly SourceFile[], options: SetupOptions): Promise<string> {
  const apt = privateApt(scratch, sources);
  const root = join(scratch, 'root');
  const inScratch = { cwd: scratch, signal: options.signal };
  options.onNote?.("reading the package list of the system's own apt source");
  // One source that fails does not stop the others, so only the download decides.
  const update = await runChild('apt-get', [...apt, 'update'], inScratch);
  const unpack = async (name: string): Promise<void> => {
    options.onNote?.(`downloading ${name}`);
    const fetched = await runChild('apt-get', [...apt, 'download', name], inScratch);
    const file = fs.readdirSync(scratch).find((each) => each.startsWith(`${name}_`));
    if (!fetched.succeeded || !file) {
      const cause = /Failed to fetch/.test(update.stderr) || !update.succeeded ? update : fetched;
      throw new RunError(`cannot download ${name}: apt-get ${cause.summary}\n${HOW_TO_BUILD}`);
    }
    const unpacked = await runChild('dpkg', ['-x', file, root], inScratch);
    if (!unpacked.succeeded) throw new RunError(`cannot unpack ${file}: dpkg ${unpacked.summary}`);
  };
  await unpack('libtestu01-0');
  const library = libraryUnder(root) ?? root;
  if ((await loadProblem(library))?.includes('libgmp')) await unpack('libgmp10');
  const problem = await loadProblem(library);
  if (problem) throw new RunError(`the downloaded TestU01 does not load: ${problem}\n${HOW_TO_BUILD}`);
  return root;
}

/** Runs the job in a new folder beside `target`, from which a rename can put its work in place. */
async function beside(target: string, options: SetupOptions, job: (scratch: string) => Promise<void>): Promise<void> {
  let scratch: string | undefined;
  try {
    fs.mkdirSync(dirname(target), { recursive: true });
    await job((scratch = fs.mkdtempSync(`${target}-setup-`)));
  } catch (error) {
    throw error instanceof PrandError || options.signal?.aborted ? error : writeFailure(target, error);
  } finally {
    if (scratch) fs.rmSync(scratch, { recursive: true, force: true });
  }
}

function replace(target: string, root: string): void {
  fs.rmSync(target, { recursive: true, force: true });
  fs.renameSync(root, target);
}

async function fromDebian(options: SetupOptions): Promise<void> {
  const sources = systemSources();
  if (sources.length === 0) {
    throw new RunError(`this system has no Debian or Ubuntu apt source to get TestU01 from.\n${HOW_TO_BUILD}`);
  }
  await beside(cacheFolder(), options, async (scratch) => {
    const root = await download(scratch, sources, options);
    // Another setup may have finished meanwhile, and a run may be using its files.
    if (!(await findTestU01())) replace(cacheFolder(), root);
  });
}

async function fromSource(from: string, options: SetupOptions): Promise<void> {
  const target = sourceBuildFolder();
  await beside(target, options, async (scratch) => {
    const root = join(scratch, 'root');
    // libtool breaks on a space in a path, which the user's cache may have.
    const work = fs.mkdtempSync(join(/^[\w./+-]+$/.test(tmpdir()) ? tmpdir() : '/tmp', 'prand-testu01-'));
    try {
      const prefix = await buildFromSource(from, work, `${target}.log`, options);
      if (fs.existsSync(prefix)) fs.cpSync(prefix, root, { recursive: true, verbatimSymlinks: true });
    } finally {
      fs.rmSync(work, { recursive: true, force: true, maxRetries: 5 });
    }
    const library = libraryUnder(root);
    const problem = library ? await loadProblem(library) : 'it made no shared library';
    if (!library || problem)
      throw new RunError(`the TestU01 that was built is unusable: ${problem}; see ${target}.log`);
    options.onNote?.("comparing prand's fast tests with this library's own");
    const differences = await fastTestDifferences(library, options.signal);
    if (differences.length > 0) {
      fs.writeFileSync(stockOnlyMark(library), `${differences.join('\n')}\n`);
      options.onNote?.(`they differ in ${differences.join(', ')}, so the batteries will run as with --stock`);
    }
    replace(target, root);
  });
}

/**
 * Does what `prand setup` does: builds the native parts and gets TestU01, each only if it is missing. It needs no root.
 * Call it before opening a stream, since a process that has found no native addon keeps to the js back end.
 *
 * @example
 * const { library } = await setupTestU01({ from: 'TestU01-2009-master.zip', onNote: console.error });
 */
export async function setupTestU01(options: SetupOptions = {}): Promise<TestU01> {
  checkKeys(options, ['from', 'signal', 'onNote'], 'the options');
  checkKinds(options, { from: 'path' });
  const { from, onNote } = options;
  if (from !== undefined) checkSource(from);
  await setupNative(options);
  if (from !== undefined) await fromSource(from, options);
  else if (!(await findTestU01())) await fromDebian(options);
  const found = await requireTestU01();
  if (from !== undefined && found.origin === 'PRAND_TESTU01') onNote?.('unset PRAND_TESTU01 to use the new build');
  return found;
}
