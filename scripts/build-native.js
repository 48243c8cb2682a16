// Builds the addon and the TestU01 bridge with node-gyp. With --optional, as at install time, a machine that cannot
// build them is no error: prand then runs on its js back end.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

// Use the headers that came with this Node, where there are any, so that nothing is downloaded.
const prefix = dirname(dirname(process.execPath));
const headers = existsSync(join(prefix, 'include/node/common.gypi')) ? [`--nodedir=${prefix}`] : [];

const { status } = spawnSync('node-gyp', ['rebuild', '--jobs=max', '--loglevel=error', ...headers], {
  stdio: 'inherit',
});
if (status !== 0) {
  console.error('prand: the native parts were not built. "prand gen" still works, slowly; see "prand doctor".');
  process.exitCode = process.argv.includes('--optional') ? 0 : 1;
}
