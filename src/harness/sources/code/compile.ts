// Compiling the user's C or C++ file into a shared library, which is cached by all that goes into it.
import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { cpus } from 'node:os';
import { extname, isAbsolute, join } from 'node:path';
import { InputError, quote, RunError } from '../../../base/errors.js';
import { type ChildOutcome, runChild } from '../../../executors/child.js';
import { wordsOfVariables } from '../../../executors/shell.js';
import { userCache } from '../../../installation/package.js';
import { SEED_IS_A_FUNCTION, wrapperSource } from './wrapper.js';

export interface Build {
  readonly library: string;
  /** Changes with the user's code and flags, and not with comments, the machine or the file's name. */
  readonly digest: string;
}

const CPP_ENDINGS = ['.cc', '.cpp', '.cxx', '.c++', '.C', '.hh', '.hpp', '.hxx'];
const C_ENDINGS = ['.c', '.h'];
const LONGEST_MESSAGE = 8000;

/** No flag here changes what a correct program computes, and the last three keep a careless one as it is at -O0. */
const FLAGS = [
  ...['-O3', ...(process.arch === 'x64' ? ['-march=native'] : []), '-fPIC', '-fvisibility=hidden'],
  ...['-ffunction-sections', '-fdata-sections', '-Dmain=prand_user_main'],
  ...['-ffp-contract=off', '-fwrapv', '-fno-strict-aliasing'],
];
/** The user's names bind to the user's code, even one such as `random`. What only their `main` needs is dropped. */
const LINK_FLAGS = process.platform === 'darwin' ? ['-Wl,-dead_strip'] : ['-Wl,-Bsymbolic,--gc-sections,-z,defs'];

/** The preprocessor's output without system headers, line markers and layout. */
function usersCode(preprocessed: string): string {
  const system = new Set<string>();
  let file = '';
  const own = preprocessed.split('\n').filter((line) => {
    const marker = /^# \d+ "(.*)"([ \d]*)$/.exec(line);
    if (!marker) return !system.has(file);
    file = marker[1];
    if (/ 1 3/.test(marker[2]) || file.startsWith('<')) system.add(file);
    return false;
  });
  return own.join(' ').replace(/\s+/g, ' ');
}

/** `-march=native` makes a build that may not run on another node with the same home folder. */
function processor(): string {
  const described = fs.existsSync('/proc/cpuinfo') ? fs.readFileSync('/proc/cpuinfo', 'latin1') : '';
  return `${process.arch} ${cpus().at(0)?.model ?? ''} ${/^(flags|Features).*/m.exec(described)?.[0] ?? ''}`;
}

/** Undefined where the user has no cache that can be written. */
function cacheFolder(): string | undefined {
  const folder = join(userCache(), 'code');
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.accessSync(folder, fs.constants.W_OK);
    return folder;
  } catch {
    return undefined;
  }
}

function sha256(...parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex');
}

/** `scratch` is a folder that lasts as long as the library is used. */
export async function compile(
  { path, cwd, name }: { path: string; cwd: string; name: string },
  scratch: string,
  signal?: AbortSignal,
): Promise<Build> {
  const cpp = CPP_ENDINGS.includes(extname(path));
  if (!cpp && !C_ENDINGS.includes(extname(path))) {
    throw new InputError(
      `--code takes C (.c), C++ (.cc, .cpp, .cxx) or a shared library, and ${quote(path, 400)} is none of them; ` +
        'for JavaScript give --module, and for a program --exec',
    );
  }
  const [compiler = cpp ? 'c++' : 'cc', ...leading] = wordsOfVariables(cpp ? 'CXX' : 'CC');
  const usersFlags = wordsOfVariables('CPPFLAGS', 'CFLAGS', ...(cpp ? ['CXXFLAGS'] : []));
  const libraries = [...wordsOfVariables('LDFLAGS', 'LDLIBS'), '-lm'];

  async function run(source: string, before: string[], after: string[] = []): Promise<ChildOutcome> {
    const wrapper = join(scratch, cpp ? 'wrapper.cpp' : 'wrapper.c');
    fs.writeFileSync(wrapper, source);
    const included = isAbsolute(path) ? path : `./${path}`;
    const args = [...leading, ...FLAGS, ...before, '-include', included, wrapper, ...usersFlags, ...after];
    const outcome = await runChild(compiler, args, { cwd, signal });
    if (!outcome.missing) return outcome;
    throw new RunError(
      `--code needs a compiler, and ${compiler} is not installed: install one, or set ${cpp ? 'CXX' : 'CC'}`,
    );
  }

  function refuse({ stderr, summary }: ChildOutcome): never {
    const advice = stderr.includes('<the loop that calls')
      ? `\nThe file must define uint32_t, uint64_t or double ${name}(void); --function names another function.`
      : '';
    throw new InputError(
      `${quote(path, 400)} does not compile:\n${stderr.trim().slice(0, LONGEST_MESSAGE) || summary}${advice}`,
    );
  }

  const [preprocessed, version] = await Promise.all([run('', ['-E']), runChild(compiler, [...leading, '--version'])]);
  if (!preprocessed.succeeded) refuse(preprocessed);
  const digest = sha256(usersCode(preprocessed.stdout), name, usersFlags);
  const text = preprocessed.stdout.replaceAll(scratch, '');
  const settings = [
    version.stdout,
    compiler,
    leading,
    FLAGS,
    LINK_FLAGS,
    libraries,
    processor(),
    wrapperSource(name, true),
  ];
  // A build that links the user's own libraries or objects depends on files that the key does not cover.
  const linksMore = [...usersFlags, ...libraries].some((flag) => /^-L|^[^-].*\.(a|o|c|cc|cpp|cxx)$/.test(flag));
  const folder = (linksMore ? undefined : cacheFolder()) ?? scratch;
  const library = join(folder, `${sha256(text, digest, settings).slice(0, 32)}.so`);
  if (fs.existsSync(library)) return { library, digest };

  const partial = join(folder, `${randomUUID()}.partial`);
  const build = (seeded: boolean): Promise<ChildOutcome> =>
    run(wrapperSource(name, seeded), ['-shared', '-o', partial, ...LINK_FLAGS], libraries);
  try {
    if (!(await build(true)).succeeded) {
      const unseeded = await build(false);
      if (!unseeded.succeeded) refuse(unseeded);
      if ((await run(SEED_IS_A_FUNCTION, ['-fsyntax-only'], ['-w'])).succeeded) {
        throw new InputError(
          `the function seed in ${quote(path, 400)} must be void seed(uint64_t); rename it if it is not for prand to call`,
        );
      }
    }
    fs.renameSync(partial, library);
  } finally {
    fs.rmSync(partial, { force: true });
  }
  return { library, digest };
}
