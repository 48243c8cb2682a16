// Why a native part is not available, in the user's terms. scripts/build-native.js leaves the record that this reads.
import fs from 'node:fs';
import { join } from 'node:path';
import { errorText } from '../base/errors.js';
import { buildFolder, hasPackage, NO_PACKAGE, packageRoot } from './package.js';

interface Outcome {
  readonly node: string;
  /** The platform and the architecture. */
  readonly system: string;
  readonly built: boolean;
  /** The tools for lack of which nothing was tried. */
  readonly missing: readonly string[];
}

const SETUP = 'run "prand setup"';

function lastBuild(folder: string): Outcome | undefined {
  try {
    return JSON.parse(fs.readFileSync(join(folder, 'outcome.json'), 'utf8')) as Outcome;
  } catch {
    return undefined;
  }
}

function howToInstall(tools: readonly string[]): string {
  if (tools.every((tool) => tool === 'node-gyp')) return 'install npm, which has it';
  const command = process.platform === 'darwin' ? 'xcode-select --install' : 'apt-get install build-essential python3';
  return `install what is missing (${process.platform === 'darwin' ? '' : 'on Debian, '}"${command}")`;
}

function causeAndCure(folder: string): string {
  if (!hasPackage) return NO_PACKAGE;
  const outcome = lastBuild(folder);
  if (!outcome) {
    return fs.existsSync(`${packageRoot}src`)
      ? `nothing has been compiled in this checkout: ${SETUP}`
      : `the package manager blocked or skipped prand's install script: ${SETUP}`;
  }
  const { built, missing } = outcome;
  if (missing.length > 0) return `the build found no ${missing.join(', no ')}: ${howToInstall(missing)}, then ${SETUP}`;
  if (built) return `it was removed after the build: ${SETUP}`;
  return `the build failed: see its log, ${join(folder, 'build.log')}, then ${SETUP}`;
}

/** The message for a part whose `builtFile` does not exist. `part` is a phrase such as "the native addon". */
export function notBuilt(part: string, folder = buildFolder()): string {
  return `${part} is not built, because ${causeAndCure(folder)}`;
}

/** The message for a part that exists, but threw `error` when it was loaded or started. */
export function notLoading(part: string, error: unknown): string {
  const outcome = lastBuild(buildFolder());
  const here = `Node ${process.versions.node} on ${process.platform} ${process.arch}`;
  const made = outcome && `Node ${outcome.node} on ${outcome.system}`;
  const cause =
    made && made !== here
      ? `it was built for another Node or system (${made}; this is ${here})`
      : 'it was built for another Node or system, or is damaged';
  return `${part} does not load (${errorText(error)}), because ${cause}: ${SETUP}`;
}

let onFallback: ((reason: string) => void) | undefined;

/** Has the listener called the first time that `auto` chooses the js back end for lack of the addon. */
export function whenFallingBack(listener: (reason: string) => void): void {
  onFallback = listener;
}

/** Tells that listener, if there is one. */
export function reportFallback(reason: string): void {
  const listener = onFallback;
  onFallback = undefined;
  listener?.(reason);
}

/** The oldest Node that every dependency runs on, as in package.json's `engines`. */
const OLDEST_NODE = { major: 20, minor: 5 };

/** Why this Node cannot run all of prand, if it cannot. */
export function nodeProblem(version = process.versions.node): string | undefined {
  const [major, minor] = version.split('.').map(Number);
  if (major > OLDEST_NODE.major || (major === OLDEST_NODE.major && minor >= OLDEST_NODE.minor)) return undefined;
  return `prand needs Node ${OLDEST_NODE.major}.${OLDEST_NODE.minor} or later, and this is ${version}: install a newer Node`;
}
