// The config of `prand check`. docs/check.md describes it.
import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { openStream } from '../../library/open.js';
import { InputError, quote } from '../../base/errors.js';
import { checkKeys } from '../../base/names.js';
import { readText } from '../../files/read.js';
import { isRandomSeed } from '../../streams/seed.js';
import { parseTests } from '../results/test-numbers.js';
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
    ...streamKeys,
    skip: integer,
    ...formatKeys,
    reverseBits: z.boolean(),
    battery: z.string(),
    tests,
    ntuple: integer,
    nb: integer,
    expectedFailures: tests,
    reproducible: z.boolean(),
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
  readonly expectedFailures: readonly number[];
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

function makeCase(given: z.infer<typeof caseShape>, cwd: string): Case {
  const { name, generator, exec, file, skip, reproducible = true } = given;
  if ([generator, exec, file].filter((source) => source !== undefined).length !== 1) {
    throw new InputError('give exactly one of "generator", "exec" and "file"');
  }
  const keys = Object.keys(streamKeys) as (keyof typeof streamKeys)[];
  const stray = keys.find((key) => given[key] !== undefined);
  if (generator === undefined && stray) throw new InputError(`${quote(stray)} is only for a "generator"`);
  if (reproducible && isRandomSeed(given.seed))
    throw new InputError('a random seed gives other words each time: give a seed, or set "reproducible": false');
  const stream = {
    ...Object.fromEntries(keys.map((key) => [key, given[key]])),
    skip,
    params: given.params && resolve(cwd, given.params),
  };
  const target =
    generator === undefined
      ? exec === undefined
        ? { file: file ?? '', cwd }
        : { exec, cwd }
      : openStream(generator, stream);
  const options = { ...given, tests: given.tests?.toString(), skip: generator === undefined ? skip : undefined };
  const failures = given.expectedFailures?.toString();
  return {
    name,
    request: parseRun(target, options as BatteryOptions),
    reproducible,
    expectedFailures: failures ? parseTests(failures, 'expectedFailures') : [],
  };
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
