// Building TestU01 from source that the user has fetched. The source itself is never written to.
import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError, quote, RunError } from '../base/errors.js';
import { runChild } from '../executors/child.js';
import { readFailure } from '../files/failure.js';
import type { SetupOptions } from './options.js';
import { buildDirectly, buildWithConfigure, type Step } from './testu01-builds.js';

export const SOURCE_ADDRESS = 'https://github.com/umontreal-simul/TestU01-2009';

/** Enough for an archive's own top folder, and one that the user has put around it. */
const DEEPEST = 2;

/** Refuses what cannot be TestU01's source, before anything slow is done. */
export function checkSource(from: string): void {
  let stats: fs.Stats;
  try {
    stats = fs.statSync(from);
  } catch (error) {
    throw readFailure(from, error);
  }
  if (stats.isDirectory()) findTree(from, from);
  else if (from.endsWith('.dsc')) throw new InputError('--from takes the .orig archive that the .dsc file names');
}

function treesUnder(folder: string, depth: number): string[] {
  if (fs.existsSync(join(folder, 'testu01', 'bbattery.c'))) return [folder];
  const folders = depth > 0 ? fs.readdirSync(folder, { withFileTypes: true }).filter((each) => each.isDirectory()) : [];
  return folders.flatMap(({ name }) => treesUnder(join(folder, name), depth - 1));
}

function findTree(folder: string, from: string): string {
  const trees = treesUnder(folder, DEEPEST);
  if (trees.length === 1) return trees[0];
  throw new InputError(
    trees.length > 1
      ? `${quote(from, 400)} holds ${trees.length} copies of TestU01's source; name one of them`
      : `${quote(from, 400)} is not TestU01's source: it has no testu01/bbattery.c. Get that from ${SOURCE_ADDRESS}, ` +
          'or, for a library that is already built, set PRAND_TESTU01 to its folder',
  );
}

function isZip(path: string): boolean {
  const [fd, start] = [fs.openSync(path, 'r'), Buffer.alloc(2)];
  fs.readSync(fd, start);
  fs.closeSync(fd);
  return start.toString('latin1') === 'PK';
}

/** Gives the top of a copy of the source under `scratch`. */
async function unpack(from: string, scratch: string, signal?: AbortSignal): Promise<string> {
  const [source, copy] = [resolve(from), join(scratch, 'source')];
  if (fs.statSync(source).isDirectory()) {
    const filter = (path: string): boolean => !path.endsWith('/.git');
    fs.cpSync(fs.realpathSync(findTree(source, from)), copy, { recursive: true, verbatimSymlinks: true, filter });
    return copy;
  }
  fs.mkdirSync(copy);
  // Python is here, since the native build needs it, and unzip often is not.
  const [tool, ...args] = isZip(source) ? ['python3', '-m', 'zipfile', '-e', source, '.'] : ['tar', '-xf', source];
  const unpacked = await runChild(tool, args, { cwd: copy, signal });
  if (!unpacked.succeeded) throw new InputError(`cannot unpack ${quote(from, 400)}: ${tool} ${unpacked.summary}`);
  const tree = findTree(copy, from);
  // libtool breaks on a space in the name of the archive's own folder.
  fs.renameSync(tree, join(scratch, 'tree'));
  return join(scratch, 'tree');
}

/**
 * A zip file or a git checkout loses the scripts' permission to run and the files' times, and with those out of order
 * make asks for the automake of 2009. Objects of an earlier build may have been compiled with other flags.
 */
function normalise(folder: string, time = new Date(Date.now() - 60_000)): void {
  fs.chmodSync(folder, 0o755);
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) normalise(path, time);
    else if (/\.(o|lo|la)$|^config\.(status|cache)$/.test(entry.name)) fs.rmSync(path);
    else if (entry.isFile()) {
      fs.chmodSync(path, 0o755);
      fs.utimesSync(path, time, time);
    }
  }
}

/** Builds in `scratch`, whose path must have no space, and gives the folder there that holds `lib`. */
export async function buildFromSource(
  from: string,
  scratch: string,
  log: string,
  options: SetupOptions,
): Promise<string> {
  const { signal, onNote } = options;
  const [tree, staged] = [await unpack(from, scratch, signal), join(scratch, 'staged')];
  normalise(tree);
  fs.mkdirSync(dirname(log), { recursive: true });
  fs.writeFileSync(log, '');
  const step: Step = async (tool, args) => {
    const child = await runChild(tool, args, { cwd: tree, signal });
    fs.appendFileSync(log, `$ ${[tool, ...args].join(' ')}\n${child.stdout}\n${child.stderr}\n`);
    if (!child.succeeded) throw new RunError(`TestU01 does not build: ${tool} ${child.summary}\nsee its log, ${log}`);
  };
  onNote?.('compiling TestU01, which takes a few minutes');
  if (!fs.existsSync(join(tree, 'configure'))) return buildDirectly(step, tree, staged);
  return buildWithConfigure(step, staged).catch((error: unknown) => {
    if (signal?.aborted || !fs.existsSync(join(tree, 'mylib/tcode.c'))) throw error;
    onNote?.('its own build has failed; trying the compiler alone');
    return buildDirectly(step, tree, join(scratch, 'direct'));
  });
}
