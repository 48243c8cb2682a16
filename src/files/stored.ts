// The JSON that prand stores. Files can be edited or cut short, so each is checked against its shape when it is read.
import { z } from 'zod';
import { InputError, quote } from '../base/errors.js';
import { readText } from './read.js';
import { saveFile } from './sink.js';

const LARGEST_MEBIBYTES = 64;

export const decimal = z.string().regex(/^\d+$/);
export const flag = z.literal(true).optional();

/** The type of what a shape declares. */
export type Stored<Shape extends z.ZodType> = Readonly<z.infer<Shape>>;

function notA(path: string, what: string, why: string): InputError {
  return new InputError(`${quote(path, 400)} is not ${what}: ${why}`);
}

/** `what` names the kind of file in errors. */
export function readJson(path: string, what: string): unknown {
  const text = readText(path, LARGEST_MEBIBYTES);
  try {
    return JSON.parse(text);
  } catch {
    throw notA(path, what, 'it is not valid JSON');
  }
}

export function readStored<Value>(path: string, shape: z.ZodType<Value>, what: string): Value {
  return checkStored(readJson(path, what), path, shape, what);
}

/** Checks what was read from the path. */
export function checkStored<Value>(value: unknown, path: string, shape: z.ZodType<Value>, what: string): Value {
  const refusal = (why: string): InputError => notA(path, what, why);
  const schema = z.object({ schema: z.number() }).safeParse(value).data?.schema;
  if (schema === undefined) throw refusal('it has no "schema"');
  if (schema !== 1) throw refusal(`it has schema ${schema}, and this version of prand reads schema 1`);
  const parsed = shape.safeParse(value);
  if (parsed.success) return parsed.data;
  throw refusal(`${quote(parsed.error.issues[0].path.join('.'))} is missing or wrong`);
}

export async function store(path: string, value: object, indent = 1): Promise<void> {
  await saveFile(path, `${JSON.stringify({ schema: 1, ...value }, null, indent)}\n`);
}

export function readIfWhole<Value>(path: string, shape: z.ZodType<Value>): Value | undefined {
  try {
    return readStored(path, shape, 'saved work');
  } catch {
    // Missing or damaged: the work is simply done again.
    return undefined;
  }
}
