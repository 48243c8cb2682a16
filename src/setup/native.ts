// Building the native parts after the installation, which today's package managers leave to the user.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { RunError } from '../base/errors.js';
import { runChild } from '../executors/child.js';
import { writeFailure } from '../files/failure.js';
import { bridgeProblem, runBridge } from '../harness/batteries/testu01/bridge.js';
import { nodeProblem, notBuilt, notLoading } from '../installation/native.js';
import { buildFolder, builtFile, cachedBuildFolder, packageFile } from '../installation/package.js';
import type { SetupOptions } from './options.js';

/** Looks afresh, unlike `loadAddon`, which remembers its answer. */
function addonProblem(): string | undefined {
  const file = builtFile('prand.node');
  if (!fs.existsSync(file)) return notBuilt('the native addon');
  try {
    createRequire(import.meta.url)(file);
    return undefined;
  } catch (error) {
    return notLoading('the native addon', error);
  }
}

/** Why the bridge is missing or does not start, if so. */
export async function bridgeStartProblem(): Promise<string | undefined> {
  const problem = nodeProblem() ?? bridgeProblem();
  if (problem) return problem;
  try {
    // A bridge that starts refuses an empty command line in its own words.
    const { last, child } = await runBridge([], {});
    return last ? undefined : notLoading('the TestU01 bridge', `it ${child.summary}`);
  } catch (error) {
    return notLoading('the TestU01 bridge', error);
  }
}

const nativeProblem = async (): Promise<string | undefined> => addonProblem() ?? (await bridgeStartProblem());

function isWritable(folder: string): boolean {
  try {
    fs.mkdirSync(folder, { recursive: true });
    const parts = fs.readdirSync(folder).map((name) => join(folder, name));
    for (const path of [folder, ...parts]) fs.accessSync(path, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Builds the native parts unless they work, and gives their folder: the package's own, or one in the user's cache. */
export async function setupNative({ signal, onNote }: SetupOptions = {}): Promise<string> {
  const tooOld = nodeProblem();
  if (tooOld) throw new RunError(tooOld);
  const script = packageFile('scripts/build-native.js');
  if (!(await nativeProblem())) return builtFile('');
  const into = isWritable(buildFolder()) ? buildFolder() : cachedBuildFolder();
  let scratch: string;
  try {
    fs.mkdirSync(into, { recursive: true });
    scratch = fs.mkdtempSync(join(tmpdir(), 'prand-setup-'));
  } catch (error) {
    throw writeFailure(fs.existsSync(into) ? tmpdir() : into, error);
  }
  onNote?.(`compiling the native parts into ${into}, which takes a minute or two`);
  try {
    const built = await runChild(process.execPath, [script, '--into', into], { env: { TMPDIR: scratch }, signal });
    if (built.succeeded) {
      const problem = await nativeProblem();
      if (problem) throw new RunError(problem);
      return builtFile('');
    }
    const firstError = /^.*(?:error\b|Error:).*$/m.exec(built.stderr)?.[0].slice(0, 400);
    throw new RunError([notBuilt('the native addon', into), firstError ?? []].flat().join('\n'));
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}
