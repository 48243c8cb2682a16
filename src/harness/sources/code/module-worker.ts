// The process that runs a user's module: FILE SEEDS OFFSET HANG_SECONDS. It writes the values from that byte on to
// descriptor 4, for ever.
import { writeSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { errorCode, errorText, quote } from '../../../base/errors.js';
import { HEADER_BYTES, REPORT_MARK } from './module-protocol.js';

type Next = () => unknown;

const [file, seeds, offset, hangSeconds] = process.argv.slice(2);
const OUTPUT = 4;
const BATCH = { most: 1 << 14, milliseconds: 10 };
/** A float may well be 0, so the type is told from this many values. */
const LOOKED_AT = 64;
const PLACES = ['', 'as it is imported', 'in its default export', 'in the function that it returns'];

function fail(kind: 'input' | 'run', message: string): never {
  writeSync(2, `${REPORT_MARK}${kind}\t${message}\n`);
  process.exit(1);
}

/** Which of `PLACES` is running, and a count of calls. A thread watches both, since a hang stops this one. */
const watch = new Int32Array(new SharedArrayBuffer(8));
const WATCHDOG = `
const { watch, seconds, mark, places } = require('node:worker_threads').workerData;
let [calls, still] = [0, 0];
setInterval(() => {
  const place = Atomics.load(watch, 0);
  still = place !== 0 && Atomics.load(watch, 1) === calls ? still + 1 : 0;
  calls = Atomics.load(watch, 1);
  if (still < 5 * seconds) return;
  require('node:fs').writeSync(2, mark + 'hang\\t' + places[place] + '\\n');
  process.kill(process.pid, 'SIGKILL');
}, 200);`;
const workerData = { watch, seconds: Number(hangSeconds), mark: REPORT_MARK, places: PLACES };
new Worker(WATCHDOG, { eval: true, workerData, stdout: true, stderr: true }).unref();

function enter(place: number): void {
  Atomics.store(watch, 0, place);
  Atomics.add(watch, 1, 1);
}

function write(bytes: Uint8Array): void {
  enter(0);
  try {
    for (let done = 0; done < bytes.length;) done += writeSync(OUTPUT, bytes, done);
  } catch (error) {
    process.exit(errorCode(error) === 'EPIPE' ? 0 : 1);
  }
}

/** Each copy is imported anew, so that variables at the top of the module are its own. */
async function startCopy(seed: string, copy: number): Promise<{ next: Next; takesSeed: boolean }> {
  enter(1);
  const url = pathToFileURL(file).href + (copy === 0 ? '' : `?copy=${copy}`);
  const { default: create } = (await import(url).catch((error: unknown) => {
    const advice = /'export'|import statement/.test(errorText(error)) ? '; name the file .mjs' : '';
    fail('input', `cannot be imported: ${errorText(error)}${advice}`);
  })) as { default?: unknown };
  const shape = 'must have a default export that takes a seed and returns a function';
  if (typeof create !== 'function') fail('input', shape);
  enter(2);
  const next: unknown = await (create as (seed: bigint) => unknown)(BigInt(seed));
  if (typeof next !== 'function') fail('input', `${shape}, and it returned ${quote(next)}`);
  // `length` does not count a parameter with a default value.
  const text = String(create);
  return {
    next: next as Next,
    takesSeed: create.length > 0 || !/^[^(]*\(\s*\)/.test(text) || /arguments|native code/.test(text),
  };
}

function wrong(value: unknown, wanted: string): never {
  const shown = typeof value === 'bigint' ? `${value}n` : typeof value === 'number' ? value : quote(value);
  fail('input', `gave ${shown}, which is not ${wanted}`);
}

const buffer = new ArrayBuffer(8 * BATCH.most);
const FILLS = {
  u32(next: Next, count: number): void {
    const out = new Uint32Array(buffer);
    for (let i = 0; i < count; i++) {
      const value = next();
      if (typeof value !== 'number' || (value >>> 0 !== value && (value | 0) !== value)) {
        wrong(value, 'a 32-bit integer; give those, 64-bit bigints or floats in [0, 1)');
      }
      out[i] = value;
    }
  },
  u64(next: Next, count: number): void {
    const out = new BigUint64Array(buffer);
    for (let i = 0; i < count; i++) {
      const value = next();
      if (typeof value !== 'bigint' || (BigInt.asUintN(64, value) !== value && BigInt.asIntN(64, value) !== value)) {
        wrong(value, 'a 64-bit bigint');
      }
      out[i] = value;
    }
  },
  f64(next: Next, count: number): void {
    const out = new Float64Array(buffer);
    for (let i = 0; i < count; i++) {
      const value = next();
      if (typeof value !== 'number' || !(value >= 0 && value < 1)) wrong(value, 'a float in [0, 1)');
      out[i] = value;
    }
  },
};

function inTurn(nexts: readonly Next[]): Next {
  let turn = -1;
  return nexts.length === 1 ? nexts[0] : () => nexts[(turn = turn + 1 === nexts.length ? 0 : turn + 1)]();
}

async function main(): Promise<never> {
  const copies = [];
  for (const [i, seed] of seeds.split(',').entries()) copies.push(await startCopy(seed, i));
  const next = inTurn(copies.map((copy) => copy.next));
  const first = Array.from({ length: LOOKED_AT }, () => (enter(3), next()));
  const fraction = first.some((value) => typeof value === 'number' && !Number.isInteger(value));
  const type = typeof first[0] === 'bigint' ? 'u64' : fraction ? 'f64' : 'u32';
  const [fill, size] = [FILLS[type].bind(undefined), type === 'u32' ? 4 : 8];
  fill(() => first.shift(), LOOKED_AT);
  write(Buffer.from(`${type} ${Number(copies[0].takesSeed)}`.padEnd(HEADER_BYTES)));

  // The batch doubles while it takes only a moment, so a slow generator is never taken for one that hangs.
  for (let [made, batch, before] = [LOOKED_AT, 1, Number(offset)]; ;) {
    if (before < made * size) write(new Uint8Array(buffer, before, made * size - before));
    before = Math.max(0, before - made * size);
    const began = performance.now();
    enter(3);
    fill(next, (made = batch));
    if (batch < BATCH.most && performance.now() - began < BATCH.milliseconds) batch *= 2;
  }
}

main().catch((error: unknown) => {
  const place = error instanceof Error ? /^\s+at (.*)/m.exec(error.stack ?? '')?.[1] : undefined;
  fail('run', `threw ${PLACES[watch[0]]}: ${errorText(error)}${place ? `, at ${place}` : ''}`);
});
