// Builds the addon and the TestU01 bridge with node-gyp: `build-native.js [--optional] [--into FOLDER]`.
// FOLDER, by default the package's `build`, gets Release/, build.log and outcome.json, from which
// src/installation/native.ts explains a missing part. With --optional, as at install time, failing is no error:
// prand then runs on its js back end. This file uses nothing from dist/, which npm makes only after it has run.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism, tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const SOURCES = ['binding.gyp', 'kernels', 'testu01-bridge'];
const root = fileURLToPath(new URL('..', import.meta.url));
const nodePrefix = dirname(dirname(process.execPath));
const searchPath = (process.env.PATH ?? '').split(delimiter);
const compilers = { CC: process.env.CC || 'cc', CXX: process.env.CXX || 'c++' };

/** The package manager's node-gyp, a checkout's, or the one inside npm or pnpm. */
function findNodeGyp() {
  const script = 'node-gyp/bin/node-gyp.js';
  const installed = (name) =>
    searchPath.flatMap((folder) => (fs.existsSync(join(folder, name)) ? fs.realpathSync(join(folder, name)) : []));
  return [
    process.env.npm_config_node_gyp ?? '',
    ...createRequire(import.meta.url)
      .resolve.paths(script)
      .map((folder) => join(folder, script)),
    join(nodePrefix, 'lib/node_modules/npm/node_modules', script),
    ...installed('npm').map((npm) => join(npm, '../../node_modules', script)),
    ...installed('pnpm').flatMap((pnpm) => ['..', '../..'].map((up) => join(pnpm, up, 'dist/node_modules', script))),
    ...installed('node-gyp'),
  ].find((path) => path.endsWith('.js') && fs.existsSync(path));
}

/** A folder with Node's headers, so that nothing is downloaded. Any version's will do for a Node-API addon. */
function findHeaders() {
  return [nodePrefix, process.env.npm_config_nodedir, '/usr/local', '/usr'].find(
    (prefix) =>
      prefix && ['common.gypi', 'node_api.h'].every((name) => fs.existsSync(join(prefix, 'include/node', name))),
  );
}

function missingTools(nodeGyp) {
  // Through the shell, as make runs them: CC may be "ccache cc".
  const works = (command) => spawnSync(`${command} --version`, { shell: true, stdio: 'ignore' }).status === 0;
  const python = process.env.npm_config_python || process.env.PYTHON || works('python3') || works('python');
  const present = {
    'C and C++ compiler': Object.values(compilers).every(works),
    make: works(process.env.MAKE || 'make'),
    'Python 3': python,
    'node-gyp': nodeGyp,
  };
  return Object.keys(present).filter((name) => !present[name]);
}

/** Builds a copy of the sources in `stage`, since gyp's makefiles break on a space in the path of anything they name. */
function compile(stage, nodeGyp, log) {
  for (const name of SOURCES) fs.cpSync(join(root, name), join(stage, name), { recursive: true });
  const flags = ['rebuild', `--jobs=${availableParallelism()}`, '--loglevel=error'];
  const env = { ...process.env, ...compilers, PATH: [dirname(process.execPath), ...searchPath].join(delimiter) };
  const headers = findHeaders();
  if (headers) {
    fs.cpSync(fs.realpathSync(join(headers, 'include/node')), join(stage, 'node/include/node'), {
      recursive: true,
      filter: (path) => !path.endsWith('/openssl'),
    });
    // node-gyp prefers this variable to its flag.
    env.npm_config_nodedir = join(stage, 'node');
    flags.push(`--nodedir=${env.npm_config_nodedir}`);
  }
  const output = fs.openSync(log, 'w');
  const stdio = ['ignore', output, output];
  const { status } = spawnSync(process.execPath, [nodeGyp, ...flags], { cwd: stage, env, stdio });
  fs.closeSync(output);
  return status === 0;
}

/** Moves the programs and libraries into place in one step, so that a running job never finds half of them. */
function install(built, target) {
  const fresh = `${target}.${process.pid}`;
  fs.mkdirSync(fresh);
  for (const entry of fs.readdirSync(built, { withFileTypes: true })) {
    if (entry.isFile()) fs.copyFileSync(join(built, entry.name), join(fresh, entry.name));
  }
  fs.rmSync(target, { recursive: true, force: true });
  fs.renameSync(fresh, target);
}

function build(into) {
  const nodeGyp = findNodeGyp();
  const missing = missingTools(nodeGyp);
  if (missing.length > 0) return { built: false, missing };
  const stage = fs.mkdtempSync(join(/^[\w./+-]+$/.test(tmpdir()) ? tmpdir() : '/tmp', 'prand-build-'));
  try {
    const built = compile(stage, nodeGyp, join(into, 'build.log'));
    if (built) install(join(stage, 'build/Release'), join(into, 'Release'));
    else console.error(fs.readFileSync(join(into, 'build.log'), 'utf8'));
    return { built, missing };
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
  }
}

const { optional, into = join(root, 'build') } = parseArgs({
  options: { optional: { type: 'boolean' }, into: { type: 'string' } },
}).values;
// npm sets this in the clone of a git URL, of which it keeps only what `npm pack` would.
if (optional && process.env._PACOTE_NO_PREPARE_) process.exit(0);
fs.mkdirSync(into, { recursive: true });
const record = (outcome) =>
  fs.writeFileSync(
    join(into, 'outcome.json'),
    JSON.stringify({ node: process.versions.node, system: `${process.platform} ${process.arch}`, ...outcome }),
  );
// This record stays if the build is cut short.
record({ built: false, missing: [] });
const outcome = build(into);
record(outcome);
if (!outcome.built) {
  // What was built from other sources must not be used with these.
  fs.rmSync(join(into, 'Release'), { recursive: true, force: true });
  const cause = outcome.missing.length > 0 ? `there is no ${outcome.missing.join(', no ')}` : 'the build failed';
  console.error(`prand: the native parts were not built: ${cause}. "prand gen" works, slowly; see "prand doctor".`);
  process.exitCode = optional ? 0 : 1;
}
