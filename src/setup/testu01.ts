// Getting Debian's TestU01 into the user's cache, without root and without touching the system's apt state.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { PrandError, RunError } from '../base/errors.js';
import { runChild } from '../executors/child.js';
import { writeFailure } from '../files/failure.js';
import { type SourceFile, sourcesWithTestU01 } from './apt-sources.js';
import {
  cacheFolder,
  findTestU01,
  libraryUnder,
  loadProblem,
  requireTestU01,
  type TestU01,
} from '../harness/batteries/testu01/locate.js';

export const TESTU01_LICENCE =
  "Debian's copy of TestU01 (by L'Ecuyer and Simard) is under a licence that forbids selling it for profit. " +
  "Upstream's repository, https://github.com/umontreal-simul/TestU01-2009, is now under Apache-2.0. " +
  'prand does not include TestU01.';

const HOW_TO_BUILD =
  'To build it yourself, get https://github.com/umontreal-simul/TestU01-2009, run ' +
  '"./configure --prefix=$HOME/testu01 && make && make install" in it, and set PRAND_TESTU01=$HOME/testu01';

export interface SetupOptions {
  readonly signal?: AbortSignal;
  readonly onNote?: (note: string) => void;
}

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

/** Does what `prand setup testu01` does: nothing if a working TestU01 is already here. */
export async function setupTestU01(options: SetupOptions = {}): Promise<TestU01> {
  const present = await findTestU01();
  if (present) return present;
  const sources = systemSources();
  if (sources.length === 0) {
    throw new RunError(`this system has no Debian or Ubuntu apt source to get TestU01 from.\n${HOW_TO_BUILD}`);
  }
  const target = cacheFolder();
  let scratch: string | undefined;
  try {
    fs.mkdirSync(dirname(target), { recursive: true });
    scratch = fs.mkdtempSync(`${target}-setup-`);
    const root = await download(scratch, sources, options);
    // Another setup may have finished meanwhile, and a run may be using its files.
    if (!(await findTestU01())) {
      fs.rmSync(target, { recursive: true, force: true });
      fs.renameSync(root, target);
    }
  } catch (error) {
    throw error instanceof PrandError || options.signal?.aborted ? error : writeFailure(target, error);
  } finally {
    if (scratch) fs.rmSync(scratch, { recursive: true, force: true });
  }
  return requireTestU01();
}
