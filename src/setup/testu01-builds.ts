// The two ways to build a copy of TestU01's source into a shared library.
import fs from 'node:fs';
import { join } from 'node:path';
import { forEachInParallel, jobCount } from '../executors/local.js';
import { wordsOfVariables } from '../executors/shell.js';
import { LIBRARY_FILE } from '../harness/batteries/testu01/locate.js';

/** Runs a tool at the top of the tree, and throws if it fails. */
export type Step = (tool: string, args: readonly string[]) => Promise<void>;

/**
 * TestU01 is C of 2009, which the C23 default of newer compilers rejects. Without fused multiply-adds its sums are
 * the same on every processor.
 */
const C_FLAGS = '-O2 -std=gnu99 -ffp-contract=off';
/**
 * libtool writes the prefix into the library as a place to look for others. The build is moved afterwards, so that must
 * be a folder that nobody can make, unlike one under /tmp.
 */
const PREFIX = '/nonexistent';

/** The source's own `config.guess` is older than 64-bit ARM, so it is told the system's name there. */
function systemFlags(): string[] {
  if (process.arch !== 'arm64') return [];
  return [`--build=${process.platform === 'darwin' ? 'arm-apple-darwin20' : 'arm-unknown-linux-gnu'}`];
}

/** By the authors' own steps. Gives the installation's prefix, under `staged`. */
export async function buildWithConfigure(step: Step, staged: string): Promise<string> {
  const settings = [`--prefix=${PREFIX}`, '--enable-shared', '--disable-static', ...systemFlags()];
  await step('sh', ['./configure', ...settings, `CFLAGS=${C_FLAGS} ${process.env.CFLAGS ?? ''}`.trim()]);
  // Its makefiles generate headers, and do not promise to do so in order when run in parallel.
  await step('make', [`-j${jobCount(undefined, 256)}`]).catch(() => step('make', []));
  await step('make', ['install', `DESTDIR=${staged}`]);
  return staged + PREFIX;
}

/** What the batteries link with, by folder. TestU01's own generators and families of generators are not needed. */
export const MODULES = {
  mylib: 'addstr bitset chrono gdef mystr num num2 tables util'.split(' '),
  probdist: 'fbar fdist finv fmass gofs gofw statcoll wdist'.split(' '),
  testu01: [
    'bbattery',
    'ufile',
    'unif01',
    'vectorsF2',
    ...'scomp sknuth smarsa smultin snpair sres sspectral sstring svaria swalk swrite'.split(' '),
  ],
};

/** What `configure` finds on any POSIX system with C99. */
const FOUND = 'ERF LGAMMA LOG1P LONG_LONG RANDOM STDINT_H SYS_UTSNAME_H UINT32_T UINT8_T UNISTD_H'.split(' ');
const CONFIGURATION = [
  ...FOUND.map((name) => `#define HAVE_${name} 1\n`),
  '#define PACKAGE_STRING "TestU01 1.2.3"\n',
].join('');

/**
 * With the compiler alone. Debian's archive has no `configure`, and lacks files without which autotools cannot make
 * one that works. The headers are in the manual's LaTeX, from which the source's own tool `tcode` takes them.
 */
export async function buildDirectly(step: Step, tree: string, staged: string): Promise<string> {
  const [compiler = 'cc', ...own] = wordsOfVariables('CC');
  const always = [...own, ...C_FLAGS.split(' '), ...wordsOfVariables('CFLAGS')];
  const compile = (...args: string[]): Promise<void> => step(compiler, [...always, ...args]);
  const [folders, work] = [Object.keys(MODULES), 'prand-build'];
  fs.mkdirSync(join(tree, work), { recursive: true });
  for (const name of ['config.h', 'gdefconf.h']) fs.writeFileSync(join(tree, work, name), CONFIGURATION);
  await compile('mylib/tcode.c', '-o', `${work}/tcode`);
  const modules = Object.entries(MODULES).flatMap(([folder, names]) => names.map((name) => ({ folder, name })));
  for (const { folder, name } of modules) {
    const manual = `${folder}/${name}.tex`;
    if (fs.existsSync(join(tree, manual))) await step(join(tree, work, 'tcode'), [manual, `${work}/${name}.h`]);
  }

  const flags = ['-fPIC', '-DHAVE_CONFIG_H', ...[work, ...folders, 'include'].map((folder) => `-I${folder}`)];
  await forEachInParallel(modules, jobCount(undefined, 256), ({ folder, name }) =>
    compile(...flags, '-c', `${folder}/${name}.c`, '-o', `${work}/${name}.o`),
  );
  fs.mkdirSync(join(staged, 'lib'), { recursive: true });
  const objects = modules.map(({ name }) => `${work}/${name}.o`);
  await compile('-shared', ...objects, ...wordsOfVariables('LDFLAGS'), '-lm', '-o', join(staged, 'lib', LIBRARY_FILE));
  return staged;
}
