// What the tests share.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { shellWord } from '../../dist/executors/shell.js';
import { InputError, instructionSets, openStream } from '../../dist/index.js';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const launcher = join(root, 'bin/prand.js');
/** prand, for use inside a shell command. */
export const PRAND = `${shellWord(process.execPath)} ${shellWord(launcher)}`;

export const fixture = (name) => JSON.parse(readFileSync(join(root, 'fixtures', `${name}.json`), 'utf8'));
export const sha256 = (data) => createHash('sha256').update(data).digest('hex');
export const wordsOf = (generator, options, count) => openStream(generator, options).fill(new Uint32Array(count));
export const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);

/** Asserts that the action throws an InputError with such a message. */
export const refuses = (action, message) =>
  assert.throws(action, (error) => error instanceof InputError && message.test(error.message), String(message));

/** The js back end, and each instruction set that this machine has. */
export const CPU_BACKENDS = [{ backend: 'js' }, ...instructionSets().map((isa) => ({ backend: 'simd', isa }))];

/** A folder that is removed when the process ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'prand-test-'));
  process.setMaxListeners(0).on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts a program. The promise has the `child`, and gives its status and output. */
export function start(file, args, { input, env, ...options } = {}) {
  // Without the extra certificates, which nothing here needs, Node starts much faster.
  const child = spawn(file, args, { env: { ...process.env, NODE_EXTRA_CA_CERTS: '', ...env }, ...options });
  const [out, err] = [[], []];
  child.stdout.on('data', (chunk) => out.push(chunk));
  child.stderr.on('data', (chunk) => err.push(chunk));
  child.stdin.on('error', () => {}).end(input);
  const done = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => {
      const bytes = Buffer.concat(out);
      const text = () => bytes.toString();
      resolve({ status, signal, bytes, stderr: Buffer.concat(err).toString(), text, json: () => JSON.parse(text()) });
    });
  });
  return Object.assign(done, { child });
}

/** `args` is a list, or text to split at spaces. */
export const prand = (args, options) =>
  start(process.execPath, [launcher, ...(Array.isArray(args) ? args : args.split(' '))], options);

export const shell = (command, options) => start('bash', ['-o', 'pipefail', '-c', command], options);

export async function until(condition, what, seconds = 120) {
  for (const end = Date.now() + 1000 * seconds; !(await condition()); await sleep(20)) {
    if (Date.now() > end) throw new Error(`gave up waiting until ${what}`);
  }
}

/** What a battery's rows must share with stock TestU01's. */
export const essentials = (rows) =>
  rows.map(({ test, name, p, startWord, words }) => [test, name, p, String(startWord), String(words)]);

/** The options that open a known-answer case. */
export function optionsOf({ family, seed, stream, substream, skip }) {
  return { family, seed, stream, substream, skip, allowOverlap: true };
}

export const knownAnswers = () => ['prand', 'rngstreams', 'other'].flatMap((name) => fixture(name).cases);

/** A parameter file of the small sets that the Creator's known answers include, and one of exponent 3217. */
export const parameterLines = () => fixture('mtgp-dc').cases.map(({ line }) => line);

/** The known answers of the Mersenne Twister's Creator, as the lines of a parameter file. */
export const dcmtLines = () =>
  fixture('mt-dc').cases.map(({ mexp, id, a, maskB, maskC }) => [mexp, id, a, maskB, maskC].join());
