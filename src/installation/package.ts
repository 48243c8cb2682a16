// Facts about this installation.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

export const packageRoot = fileURLToPath(new URL('../..', import.meta.url));

/** A compiled module by its place under src, wherever a bundle has put the caller. */
export function compiledModule(path: string): string {
  return `${packageRoot}dist/${path}`;
}

/** The path of something that node-gyp builds. */
export function builtFile(name: string): string {
  return `${packageRoot}build/Release/${name}`;
}

export function packageVersion(): string {
  return (createRequire(import.meta.url)('../../package.json') as { version: string }).version;
}

export const HOW_TO_BUILD = `install a C++ compiler, make and Python 3, then run "npm run build:native" in ${packageRoot}`;
