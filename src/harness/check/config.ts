// The config of `prand check`. docs/check.md describes it.
import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { openStream } from '../../library/open.js';
import { InputError, quote } from '../../base/errors.js';
import { checkKeys } from '../../base/names.js';
import { readText } from '../../files/read.js';
import { isRandomSeed } from '../../streams/seed.js';
import { type Expected, parseExpected } from './expected.js';
import type { Testable } from '../sources/request.js';
import { type BatteryOptions, parseRun, type RunRequest } from '../run/request.js';
import { FORMAT_KEYS } from '../sources/forms/options.js';
import { parseEditedJson } from './json.js';

const integer = z.union([z.string(), z.number()], 'expected an integer, or one written as text');
const tests = z.union([integer, z.array(integer)], 'expected test numbers, such as [3, 8] or "3,8..10"');

const streamKeys = {
  stream: integer,
  family: z.string(),
  substream: integer,
  seed: z.union([integer, z.array(integer)], 'expected an integer or a list of words'),
  params: z.string(),
  leapfrog: z.string(),
  interleave: z.string(),
};

/** Their values are checked as the library's options are. */
const formatKeys = Object.fromEntries(FORMAT_KEYS.map((key) => [key, z.unknown()]));

const caseShape = z
  .object({
    name: z.string().min(1),
    generator: z.string(),
    exec: z.string(),
    file: z.string(),
    code: z.string(),
    module: z.string(),
    function: z.string(),
    ...streamKeys,
    skip: integer,
    ...formatKeys,
    reverseBits: z.boolean(),
    battery: z.string(),
    tests,
    ntuple: integer,
    nb: integer,
    bytes: integer,
    expectedFailures: tests,
    reproducible: z.boolean(),
    timeout: integer,
  })
  .partial()
  .required({ name: true });

const configShape = z.object({
  schema: z.literal(1, 'this version of prand reads schema 1').optional(),
  baseline: z.string().min(1).optional(),
  cases: z.array(z.unknown()).min(1, 'list at least one case').max(1000),
});

export interface Case {
  readonly name: string;
  readonly request: RunRequest;
  readonly expectedFailures: readonly Expected[];
  /** In seconds. */
  readonly timeout?: number;
  readonly reproducible: boolean;
}

export interface Config {
  readonly baseline: string;
  readonly cases: readonly Case[];
}

function parseShape<Shape extends z.ZodObject>(shape: Shape, value: unknown, what: string): z.infer<Shape> {
  checkKeys(value, Object.keys(shape.shape), what);
  const parsed = shape.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const problem = message.endsWith('received undefined') ? 'it is missing' : message.replace(/^Invalid \w+: /, '');
  throw new InputError(`${quote(path.join('.'))} in ${what}: ${problem}`);
}

type Given = z.infer<typeof caseShape>;

const LONGEST_TIMEOUT = 1e6;

/** The source, and the options that are left for reading it. */
function targetOf(given: Given, cwd: string): [Testable, object] {
  const { generator, exec, file, code, module, skip } = given;
  if ([generator, exec, file, code, module].filter((source) => source !== undefined).length !== 1) {
    throw new InputError('give exactly one of "generator", "code", "module", "exec" and "file"');
  }
  const keys = Object.keys(streamKeys) as (keyof typeof streamKeys)[];
  if (generator === undefined) {
    const stray = keys.find((key) => key !== 'seed' && key !== 'interleave' && given[key] !== undefined);
    if (stray) throw new InputError(`${quote(stray)} is only for a "generator"`);
    return [{ exec, file, code, module, function: given.function, cwd } as Testable, given];
  }
  if (given.function !== undefined) throw new InputError('"function" is only for "code"');
  const stream = {
    ...Object.fromEntries(keys.map((key) => [key, given[key]])),
    skip,
    params: given.params && resolve(cwd, given.params),
  };
  return [openStream(generator, stream), { ...given, skip: undefined, seed: undefined, interleave: undefined }];
}

function makeCase(given: Given, cwd: string): Case {
  const { name, reproducible = true } = given;
  if (reproducible && isRandomSeed(given.seed))
    throw new InputError('a random seed gives other words each time: give a seed, or set "reproducible": false');
  const timeout = given.timeout === undefined ? undefined : Number(given.timeout);
  if (timeout !== undefined && !(timeout > 0 && timeout <= LONGEST_TIMEOUT)) {
    throw new InputError(
      `"timeout" must be seconds, above 0 and at most ${LONGEST_TIMEOUT}, not ${quote(given.timeout)}`,
    );
  }
  const [target, options] = targetOf(given, cwd);
  const request = parseRun(target, { ...(options as BatteryOptions), tests: given.tests?.toString() });
  return { name, request, reproducible, timeout, expectedFailures: parseExpected(given.expectedFailures) };
}

/** The files that a check by this config reads, as far as the config can be read. */
export function filesOfConfig(path: string): string[] {
  try {
    const { baseline, cases } = readConfig(path);
    const origins = cases.map(({ request }) => request.source.origin);
    return [path, baseline, ...origins.flatMap((origin) => ('path' in origin ? resolve(origin.cwd, origin.path) : []))];
  } catch {
    // The check itself says what is wrong.
    return [path];
  }
}

/** Reads and checks all of it, so that a mistake in the last case does not wait for the others to run. */
export function readConfig(path: string): Config {
  const name = quote(path, 400);
  const config = parseShape(configShape, parseEditedJson(readText(path, 1), name), name);
  const folder = dirname(resolve(path));
  const cases = config.cases.map((entry, i) => {
    const what = `case ${i + 1} of ${name}`;
    const given = parseShape(caseShape, entry, what);
    try {
      return makeCase(given, folder);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${what}: ${error.message}`) : error;
    }
  });
  const twice = cases.find((each, i) => cases.findIndex((other) => other.name === each.name) !== i);
  if (twice) throw new InputError(`${name} has two cases named ${quote(twice.name)}`);
  const baseline = resolve(
    folder,
    config.baseline ?? resolve(path).replace(/(\.config)?(\.jsonc?)?$/, '.baseline.json'),
  );
  if (baseline === resolve(path)) throw new InputError(`the "baseline" of ${name} must be another file`);
  return { baseline, cases };
}

export const STARTER_CONFIG = {
  schema: 1,
  cases: [
    { name: 'mrg32k3a stream 42', generator: 'mrg32k3a', stream: 42, battery: 'smallcrush' },
    { name: 'lfsr113 is linear', generator: 'lfsr113', battery: 'rabbit', tests: [5, 11], expectedFailures: [5] },
  ],
};
