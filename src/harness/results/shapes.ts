// The shapes of stored results, from which result.ts takes its types. zod is slow to load, so only code that reads a
// stored file imports more than types from here.
import { z } from 'zod';
import { decimal, flag } from '../../files/stored.js';
import type { Address } from '../../streams/address.js';
import { formatShape } from './format-shape.js';
import { BATTERIES, VERDICTS } from './names.js';
import { sieveKeys } from './sieve-shape.js';

export const statisticShape = z.object({
  /** The statistic's name, as its battery gives it. */
  name: z.string(),
  /** From 0 to 1. Null if there is no value, and for FIPS-140-2, which has bounds instead. */
  p: z.number().min(0).max(1).nullable(),
  /** For the sieve, whose p-values count only when small: `p` before its correction for statistics and lengths. */
  rawP: z.number().min(0).max(1).optional(),
  /** What the p-value or the count says. */
  verdict: z.enum(VERDICTS),
  /** Why there is no value, the count that FIPS-140-2 judged, or what the sieve saw. */
  message: z.string().optional(),
  /** The real chance of so extreme a value, where the p-value misleads. The verdict then follows this. */
  chance: z.number().min(0).max(1).optional(),
  /** Present if the test cannot be trusted here, so that it is kept out of the run's verdict. */
  unreliable: flag,
});

export const rowShape = z.object({
  /** The test's number in its battery. */
  test: z.number(),
  /** dieharder's `-n`, for the tests that it runs at several. */
  ntuple: z.number().optional(),
  ...statisticShape.shape,
  /** The position of the test's first word, with any skip included, in decimal. */
  startWord: decimal,
  /** How many 32-bit words the test read, in decimal. */
  words: decimal,
  /** The whole test's CPU time, in seconds. */
  cpuSeconds: z.number().optional(),
  /** Present on a failure that follows from the generator's being linear over GF(2). */
  expected: flag,
});

export const retestShape = rowShape.extend({
  /** The index in `results` of the row that was in doubt. */
  row: z.number(),
  /** Whether it again did not pass. */
  held: z.boolean(),
});

export const addressShape = z.custom<Address>(
  (value) => z.object({ generator: z.string(), stream: z.string(), position: z.string() }).safeParse(value).success,
);

export const settingShape = z.object({
  /** The battery's name. */
  battery: z.enum(BATTERIES),
  /** The numbers of the tests chosen, if not all. */
  tests: z.array(z.number()).readonly().optional(),
  /** The one value of dieharder's `-n` that was chosen. */
  ntuple: z.number().optional(),
  /** The bits that each test of Rabbit and the Alphabits reads, in decimal. */
  nb: decimal.optional(),
  /** The bytes that the sieve was asked to test, in decimal. */
  bytes: decimal.optional(),
  /** Present if only TestU01's own code ran. */
  stock: flag,
});

export const sourceShape = z.object({
  /** For a stream of prand, its first word tested. */
  address: addressShape.optional(),
  /** For a file, its path as it was given. */
  file: z.string().optional(),
  /** For a command, its text. */
  exec: z.string().optional(),
  /** Present for standard input. */
  stdin: flag,
  /** For C or C++ source or a shared library, its path as it was given. */
  code: z.string().optional(),
  /** For a JavaScript module, its path as it was given. */
  module: z.string().optional(),
  /** With `code`, the function's name if one was given. True for a function or an iterable that a program passed. */
  function: z.union([z.literal(true), z.string()]).optional(),
  /** The seed of `code`, `module` or `exec`, in decimal. */
  seed: decimal.optional(),
  /** `A..B`, the seeds that were interleaved in its place. */
  interleave: z.string().optional(),
  ...formatShape.shape,
  /** The position of the first word tested, in decimal. */
  skip: decimal,
});

export const identityShape = settingShape.extend({
  /** Where the words came from. */
  source: sourceShape,
});

export const summaryShape = z.object({
  /** How many rows count towards the verdict. */
  statistics: z.number(),
  /** Those rows by verdict. */
  counts: z.record(z.enum(VERDICTS), z.number()),
  /** How many suspect values chance alone gives a perfect generator, on average. */
  expectedSuspects: z.number(),
  /** How many p-values are nearer than each of these to 0 or 1. */
  beyond: z.record(z.enum(['1e-3', '1e-5', '1e-10']), z.number()),
});

export const versionsShape = z.record(z.string(), z.string());

export const resultShape = z.object({
  /** The version of this format. */
  schema: z.literal(1),
  ...identityShape.shape,
  /** The worst of the rows that count. */
  verdict: z.enum(VERDICTS),
  /** Why some tests did not run. Their rows are errors. */
  incomplete: z.string().optional(),
  /** How the command that wrote the words failed, if it did so after it had written enough. */
  sourceFailure: z.string().optional(),
  /** `I/N` if this is only that share of the tests. */
  shard: z.string().optional(),
  ...sieveKeys,
  /** The rows in numbers. */
  summary: summaryShape,
  /** One row a statistic, in the battery's order. */
  results: z.array(rowShape).readonly(),
  /** Doubtful statistics again, on fresh words. */
  retests: z.array(retestShape).readonly().optional(),
  /** What a reader of the result should know. */
  notes: z.array(z.string()).readonly(),
  /** The versions of prand, Node and the battery's tool, by name. */
  versions: versionsShape,
  /** What the run cost. */
  timings: z.object({
    /** The seconds that the last invocation took. */
    wallSeconds: z.number(),
    /** The CPU seconds of all the tests. */
    cpuSeconds: z.number(),
    /** How many tests ran at once. */
    jobs: z.number(),
    /** How many tests the last invocation took from its folder. */
    resumedTests: z.number(),
  }),
});

export const viewsShape = z.object({
  /** The version of this format. */
  schema: z.literal(1),
  /** The worst of the runs'. */
  verdict: z.enum(VERDICTS),
  /** Why some tests or views did not run. */
  incomplete: z.string().optional(),
  /** The suspect values of all the runs. */
  suspects: z.number(),
  /** How many of those chance alone gives a perfect generator, on average. */
  expectedSuspects: z.number(),
  /** One result for each view, plain and then reversed. */
  runs: z.array(resultShape).min(1).readonly(),
});
