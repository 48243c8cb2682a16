// Where this installation's files are.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { RunError } from '../base/errors.js';
import { lazy } from '../base/lazy.js';

/** Defined by scripts/bundle-library.js, for programs that carry a copy of prand's code away from its package. */
declare const BUNDLED_VERSION: string | undefined;
const bundledVersion = typeof BUNDLED_VERSION === 'string' ? BUNDLED_VERSION : undefined;

/** What scripts/build-native.js compiles. */
const NATIVE_SOURCES = ['binding.gyp', 'kernels', 'testu01-bridge'];

const load = lazy(() => createRequire(import.meta.url));

function versionIn(folder: string): string | undefined {
  try {
    const manifest = JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8')) as Record<string, string>;
    return manifest.name === 'prand' ? manifest.version : undefined;
  } catch {
    return undefined;
  }
}

/** The package that this code lies in or, from another program's bundle, an installed one of the same version. */
function findPackage(): string | undefined {
  const around = fileURLToPath(new URL('../..', import.meta.url));
  if (bundledVersion === undefined || versionIn(around) === bundledVersion) return around;
  try {
    const installed = `${dirname(load().resolve('prand/package.json'))}/`;
    return versionIn(installed) === bundledVersion ? installed : undefined;
  } catch {
    return undefined;
  }
}

const found = findPackage();

/** False in a program that was bundled and then moved away from prand's package. */
export const hasPackage = found !== undefined;

/** The package's folder, with a final slash. Without a package, the place where it would be installed. */
export const packageRoot = found ?? fileURLToPath(new URL('node_modules/prand/', import.meta.url));

export const packageVersion = lazy((): string => bundledVersion ?? versionIn(packageRoot) ?? 'unknown');

/** The cause and the cure where `hasPackage` is false. */
export const NO_PACKAGE = `this program is a bundle with no prand ${bundledVersion ?? ''} installed beside it: install that and run "prand setup"`;

/** A file of the package, by its path from the top. */
export function packageFile(path: string): string {
  if (!hasPackage) throw new RunError(`${path} is missing, because ${NO_PACKAGE}`);
  return packageRoot + path;
}

/** A compiled module by its place under src, wherever a bundle has put the caller. */
export function compiledModule(path: string): string {
  return packageFile(`dist/${path}`);
}

/** prand's folder in the user's cache, which need not exist. */
export function userCache(): string {
  const { XDG_CACHE_HOME: given, HOME: home } = process.env;
  if (given && isAbsolute(given)) return join(given, 'prand');
  // node:os is loaded only if needed, because every start of `prand gen` comes here.
  return join(home ?? (load()('node:os') as typeof import('node:os')).homedir(), '.cache', 'prand');
}

const cachedBuilds = (): string => join(userCache(), `native-${packageVersion()}-${process.platform}-${process.arch}`);

/** Two installs from git can have one version and different kernels, so a cached build is named after its sources. */
const sourceDigest = lazy((): string => {
  const hash = (load()('node:crypto') as typeof import('node:crypto')).createHash('sha256');
  const add = (path: string): void => {
    const file = packageRoot + path;
    if (!fs.statSync(file).isDirectory()) hash.update(`${path}\0`).update(fs.readFileSync(file));
    else for (const name of fs.readdirSync(file).sort()) add(`${path}/${name}`);
  };
  NATIVE_SOURCES.forEach(add);
  return hash.digest('hex').slice(0, 16);
});

/** Where `prand setup` builds if the package's folder is read-only. */
export function cachedBuildFolder(): string {
  return join(cachedBuilds(), sourceDigest());
}

/** The folder of the native build in use. The user's own comes first, since it was made because the other failed. */
export function buildFolder(): string {
  const cached = hasPackage && fs.existsSync(cachedBuilds()) && fs.existsSync(cachedBuildFolder());
  const own = `${packageRoot}build`;
  if (!cached) return own;
  const isBuilt = (folder: string): boolean => fs.existsSync(join(folder, 'Release'));
  return isBuilt(cachedBuildFolder()) || !isBuilt(own) ? cachedBuildFolder() : own;
}

/** The path of something that node-gyp builds. */
export function builtFile(name: string): string {
  return join(buildFolder(), 'Release', name);
}
