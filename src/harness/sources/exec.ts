// A shell command as a source. One that takes a seed may repeat itself, and can then be resumed and swept.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { resolve } from 'node:path';
import type { InputFormat } from '../results/result.js';
import { startProducer } from './bytes/command.js';
import { firstBytes } from './bytes/input.js';
import { interleaveInputs } from './bytes/interleave.js';
import { inputOf } from './bytes/pipe.js';
import { InputError } from '../../base/errors.js';
import { decode } from './forms/decode.js';
import { SEED_MARK, type Seeds } from './seeds.js';
import type { OpenContext, OpenInput } from './source.js';

/** How long a command gets to exit after its output has ended, and after the tests have. */
const EXIT_MILLISECONDS = { ended: 2000, unneeded: 250 };
const COMPARED_BYTES = 1 << 16;
const LARGEST_PROGRAM = 1 << 28;
const SCRIPT = /\.(py|[cm]?js|ts|r|jl|rb|pl|sh|lua|jar|m)$/i;

async function start(command: string, cwd: string, context: OpenContext): Promise<OpenInput> {
  const producer = await startProducer("the command's output", ['sh', '-c', command], cwd);
  return context.keep({
    ...inputOf(producer.pipe),
    async failure(ended: boolean) {
      const { failed, stderr, summary } = await producer.ending(EXIT_MILLISECONDS[ended ? 'ended' : 'unneeded']);
      return failed || (ended && stderr !== '')
        ? `the command ${summary}${ended ? '' : ', after it had written all the words that were tested'}`
        : undefined;
    },
    close: () => producer.close(),
  });
}

/** The files that a command names, among which its program or script is likely to be. */
function namedFiles(command: string, cwd: string): string[] {
  return (command.match(/(?<![>]\s*|[^\s'"=<;|&(])[^\s'"=<>;|&()]+/g) ?? [])
    .map((word) => resolve(cwd, word))
    .filter((path) => {
      try {
        const stats = fs.statSync(path);
        return stats.isFile() && stats.size <= LARGEST_PROGRAM;
      } catch {
        return false;
      }
    });
}

/** A digest of the programs and scripts that a command names. Its other files may be logs, which change as it runs. */
async function programOf(command: string, cwd: string): Promise<string> {
  const hash = createHash('sha256');
  for (const path of namedFiles(command, cwd)) {
    const mode = fs.statSync(path, { throwIfNoEntry: false })?.mode ?? 0;
    // Some file systems mark every file as executable.
    const runs = SCRIPT.test(path) || ((mode & 0o111) !== 0 && !/\.(log|txt|csv|dat|bin|err)$/i.test(path));
    if (runs) hash.update(await fs.promises.readFile(path).catch(() => ''));
  }
  return hash.digest('hex');
}

/** Defined if a second run of the command starts with the same bytes. */
async function fingerprintOf(
  input: OpenInput,
  command: string,
  cwd: string,
  context: OpenContext,
): Promise<string | undefined> {
  const again = await start(command, cwd, context);
  const [first, second] = await Promise.all([input, again].map(({ bytes }) => firstBytes(bytes, COMPARED_BYTES)));
  await again.close();
  if (Buffer.compare(first, second) !== 0) return undefined;
  const hash = createHash('sha256').update(first);
  for (const path of namedFiles(command, cwd)) hash.update(await fs.promises.readFile(path).catch(() => ''));
  return hash.digest('hex');
}

/** Each copy is decoded by itself, so that whole values take turns. */
async function interleaved(copies: readonly OpenInput[], format: InputFormat): Promise<OpenInput> {
  const decoded = await Promise.all(copies.map(({ bytes }) => decode(bytes, format)));
  const [first] = decoded;
  if (decoded.some((values) => JSON.stringify(values.format) !== JSON.stringify(first.format))) {
    throw new InputError(
      "the command's output has another form for some seeds: give --input-format, and --width or --bits",
    );
  }
  const bytes = interleaveInputs(
    decoded.map((values) => values.bytes),
    first.width / 8,
  );
  return {
    bytes,
    values: { ...first, bytes, inputBytes: (count) => count * BigInt(first.width / 8) },
    waiting: () => copies.some((copy) => copy.waiting?.()),
    failure: async (ended) => (await Promise.all(copies.map(async (copy) => copy.failure?.(ended)))).find(Boolean),
    close: () => Promise.resolve(),
  };
}

export async function openCommand(
  { command, cwd, seeds }: { command: string; cwd: string; seeds?: Seeds },
  format: InputFormat,
  context: OpenContext,
): Promise<OpenInput> {
  if (!seeds) return start(command, cwd, context);
  // A seed is a checked integer, so only digits go into the command.
  const commands = seeds.list.map((seed) => command.replaceAll(SEED_MARK, String(seed)));
  const program = await programOf(command, cwd);
  const copies: OpenInput[] = [];
  for (const each of commands) copies.push(await start(each, cwd, context));
  const fingerprint = await fingerprintOf(copies[0], commands[0], cwd, context);
  const notes = fingerprint
    ? []
    : ['the command gives other words each time for the same seed, so this run cannot be resumed or repeated'];
  return { ...(copies.length === 1 ? copies[0] : await interleaved(copies, format)), fingerprint, program, notes };
}
