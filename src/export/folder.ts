// The folder of an export. A manifest lists its files, so that exporting again touches nothing else.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { errorCode, InputError, quote } from '../base/errors.js';
import { systemCause, writeFailure } from '../files/failure.js';
import { readStored, store } from '../files/stored.js';

const MANIFEST = 'prand-export.json';
const manifestShape = z.object({ files: z.array(z.string()) });

/** What building, importing, browsing or versioning an export leaves in it. */
function isByproduct(folder: string, entry: fs.Dirent): boolean {
  if (['.git', '.gitignore', '.gitattributes', '.DS_Store', '__pycache__'].includes(entry.name)) return true;
  // The manifest's unfinished copy, after a kill. The next write clears it away.
  if (entry.name.startsWith(`.${MANIFEST}.`)) return true;
  return entry.isDirectory() && fs.existsSync(join(folder, entry.name, 'CMakeCache.txt'));
}

/** Everything under the folder but folders and byproducts, by its path from there. Links are not followed. */
export function entriesUnder(folder: string): { path: string; isFile: boolean }[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (isByproduct(folder, entry)) return [];
    if (!entry.isDirectory()) return { path: entry.name, isFile: entry.isFile() };
    return entriesUnder(join(folder, entry.name)).map((inner) => ({ ...inner, path: `${entry.name}/${inner.path}` }));
  });
}

/** The files of an earlier export in the folder, which need not exist. Any other file there is refused. */
export function earlierFiles(folder: string): string[] {
  let entries;
  try {
    entries = entriesUnder(folder);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return [];
    throw new InputError(`cannot use the folder ${quote(folder, 400)}: ${systemCause(error)}`);
  }
  const isExport = entries.some(({ path, isFile }) => path === MANIFEST && isFile);
  const listed = isExport ? readStored(join(folder, MANIFEST), manifestShape, 'the manifest of an export').files : [];
  const own = new Set([MANIFEST, ...listed]);
  const other = entries.find(({ path, isFile }) => !isFile || !own.has(path));
  if (other) {
    const cure = isExport ? 'move them out, or choose another folder' : 'choose an empty or new one';
    throw new InputError(
      `the folder ${quote(folder, 400)} holds other files, such as ${quote(other.path, 200)}; ${cure}`,
    );
  }
  return entries.map(({ path }) => path).filter((path) => path !== MANIFEST);
}

function makeFolder(folder: string): void {
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.accessSync(folder, fs.constants.W_OK);
  } catch (error) {
    throw new InputError(`cannot use the folder ${quote(folder, 400)}: ${systemCause(error)}`);
  }
}

/**
 * Makes the folder hold these files, and gives the paths that it wrote or removed. A file that is already right keeps
 * its time, so that the next build is short.
 */
export async function writeFolder(folder: string, files: ReadonlyMap<string, Buffer>): Promise<string[]> {
  const earlier = earlierFiles(folder);
  const paths = [...files.keys()].sort();
  const stale = earlier.filter((path) => !files.has(path));
  const changed = paths.filter(
    (path) => !earlier.includes(path) || !files.get(path)?.equals(fs.readFileSync(join(folder, path))),
  );
  makeFolder(folder);
  // The manifest comes first and lists both, so an export that is cut short can simply be repeated.
  await store(join(folder, MANIFEST), { files: [...paths, ...stale] });
  try {
    for (const path of stale) fs.rmSync(join(folder, path));
    for (const [path, content] of files) {
      if (!changed.includes(path)) continue;
      fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
      fs.writeFileSync(join(folder, path), content);
    }
  } catch (error) {
    throw writeFailure(quote(folder, 400), error);
  }
  if (stale.length > 0) await store(join(folder, MANIFEST), { files: paths });
  return [...changed, ...stale];
}
