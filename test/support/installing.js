// New users who are not root, and the package managers that they install prand with.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { findTestU01 } from '../../dist/harness/batteries/testu01/locate.js';
import { root, scratch, shell } from './common.js';

const NOBODY = 65534;
const asUser = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
/** The registry may need them. */
const certificates = { NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS ?? '' };

async function succeed(command, options, status = 0) {
  const result = await shell(command, options);
  assert.equal(result.status, status, `${command}\n${result.text()}${result.stderr}`);
  return result;
}

function folderOfUser(name) {
  const folder = join(scratch(), name);
  fs.chmodSync(dirname(folder), 0o755);
  fs.mkdirSync(folder);
  if (asUser.uid) fs.chownSync(folder, NOBODY, NOBODY);
  return folder;
}

const registry = (await succeed('npm config get registry')).text().trim();
const downloads = folderOfUser('downloads');

/** Has prand.tgz, a git bundle of what is committed, and a TestU01 for the users who need not get their own. */
export const shared = folderOfUser('shared');
await succeed(
  `mv "$TO/$(npm pack --silent --ignore-scripts --pack-destination "$TO")" "$TO/prand.tgz"
   git bundle create -q "$TO/bundle" HEAD`,
  { cwd: root, env: { TO: shared } },
);
const { library } = await findTestU01();
if (library.startsWith('/')) fs.cpSync(dirname(library), join(shared, 'lib'), { recursive: true, dereference: true });

/**
 * Installs the newest package managers, and the Node 22 that they need, under a path with a space. Gives the folder of
 * their commands, where `oldest-node` is the oldest that package.json allows.
 */
export async function installTools() {
  const prefix = folderOfUser('new tools');
  const { engines } = JSON.parse(fs.readFileSync(join(root, 'package.json'), 'utf8'));
  const node = `node-${process.platform}-${process.arch}`;
  const oldest = `oldest@npm:${node}@${/\d+\.\d+/.exec(engines.node)[0]}.0`;
  await succeed(`npm install --prefix . --ignore-scripts --loglevel=error npm@12 pnpm@12 bun@1 ${node}@22 ${oldest}`, {
    cwd: prefix,
    env: certificates,
  });
  const modules = join(prefix, 'node_modules');
  const bin = join(modules, node, 'bin');
  const commands = {
    ...{ npm: 'npm/bin/npm-cli.js', npx: 'npm/bin/npx-cli.js', pnpm: 'pnpm/pnpm', 'oldest-node': 'oldest/bin/node' },
    bun: `@oven/${fs.readdirSync(join(modules, '@oven')).sort()[0]}/bin/bun`,
  };
  for (const [name, path] of Object.entries(commands)) fs.symlinkSync(join(modules, path), join(bin, name));
  return bin;
}

/** A shell in a new user's home, which checks each command's status. `tools` is a folder to put first on the PATH. */
export function newUser({ tools, name = 'home', ownTestU01 = false } = {}) {
  const home = folderOfUser(name);
  const env = {
    ...Object.fromEntries(Object.keys(process.env).flatMap((key) => (/^npm_/i.test(key) ? [[key, undefined]] : []))),
    ...{ HOME: home, XDG_CACHE_HOME: '', PRAND_WERROR: '', ...certificates },
    PRAND_TESTU01: ownTestU01 || !library.startsWith('/') ? '' : join(shared, 'lib'),
    // These tests are about installing, and the kernels give the same words unoptimised.
    ...{ CFLAGS: '-O0', CXXFLAGS: '-O0' },
    ...{ npm_config_prefix: home, npm_config_cache: downloads, npm_config_registry: registry },
    pnpm_config_registry: registry,
    PATH: [tools ?? [], `${home}/bin`, `${home}/node_modules/.bin`, process.env.PATH].flat().join(':'),
  };
  const run = (command, status = 0) => succeed(command, { cwd: home, env, ...asUser }, status);
  return Object.assign(run, { home });
}
