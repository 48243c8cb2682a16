// The shapes of stored results.
import { z } from 'zod';
import { decimal } from '../../files/stored.js';
import type { Address } from '../../streams/address.js';
import { BATTERIES, type BatteryResult, VERDICTS, INPUT_FORMATS, VIEWS } from './result.js';

const flag = z.literal(true).optional();

export const statisticShape = z.object({
  name: z.string(),
  p: z.number().min(0).max(1).nullable(),
  verdict: z.enum(VERDICTS),
  message: z.string().optional(),
});

const rowShape = z.object({
  test: z.number(),
  ntuple: z.number().optional(),
  ...statisticShape.shape,
  startWord: decimal,
  words: decimal,
  cpuSeconds: z.number().optional(),
  expected: flag,
  unreliable: flag,
});

export const addressShape = z.custom<Address>(
  (value) => z.object({ generator: z.string(), stream: z.string(), position: z.string() }).safeParse(value).success,
);

export const settingShape = z.object({
  battery: z.enum(BATTERIES),
  tests: z.array(z.number()).optional(),
  ntuple: z.number().optional(),
  nb: decimal.optional(),
  stock: flag,
});

export const formatKeys = {
  width: z.literal([32, 64]).optional(),
  view: z.enum(VIEWS).optional(),
  inputFormat: z.enum(INPUT_FORMATS).optional(),
};

export const identityShape = settingShape.extend({
  source: z.object({
    address: addressShape.optional(),
    file: z.string().optional(),
    exec: z.string().optional(),
    stdin: flag,
    function: flag,
    ...formatKeys,
    bits: z.number().optional(),
    skip: decimal,
    reverseBits: flag,
  }),
});

export const resultShape: z.ZodType<BatteryResult> = z.object({
  schema: z.literal(1),
  ...identityShape.shape,
  verdict: z.enum(VERDICTS),
  incomplete: z.string().optional(),
  shard: z.string().optional(),
  summary: z.object({
    statistics: z.number(),
    counts: z.record(z.enum(VERDICTS), z.number()),
    expectedSuspects: z.number(),
    beyond: z.record(z.enum(['1e-3', '1e-5', '1e-10']), z.number()),
  }),
  results: z.array(rowShape),
  retests: z.array(rowShape.extend({ row: z.number(), held: z.boolean() })).optional(),
  notes: z.array(z.string()),
  versions: z.record(z.string(), z.string()),
  timings: z.object({ wallSeconds: z.number(), cpuSeconds: z.number(), jobs: z.number(), resumedTests: z.number() }),
});
