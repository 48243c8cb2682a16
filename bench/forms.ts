// How fast each form of outside input is decoded, beside the usual tool for that form, and in how much memory.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { shellWord } from '../dist/executors/shell.js';
import { withSource } from '../dist/harness/sources/open.js';
import { parseSource, type SourceOptions } from '../dist/harness/sources/request.js';
import { openStream } from '../dist/index.js';
import { figure, judged, printMachine, printTable, run } from './measure.js';

const TARGET = 100;
const FILE_BYTES = 5e7;
const ROUNDS = 3;

/** The CPU seconds of the best round, and the peak memory in MB. */
async function decodeFile(file: string, options: SourceOptions, rounds: number): Promise<[number, number]> {
  let least = Infinity;
  for (let round = 0; round < rounds; round++) {
    const before = process.cpuUsage();
    let words = 0;
    await withSource(parseSource({ file }, options), undefined, async (source) => {
      for await (const chunk of source.read(0n, Infinity)) words += chunk.length;
    });
    if (words === 0) throw new Error(`${file} gave no words`);
    const { user, system } = process.cpuUsage(before);
    least = Math.min(least, (user + system) / 1e6);
  }
  return [least, process.resourceUsage().maxRSS / 1000];
}

/** Each form gets a process of its own, as it does in use. */
function measure(file: string, options: SourceOptions, rounds = ROUNDS): [number, number] {
  const args = [...process.execArgv, fileURLToPath(import.meta.url), file, JSON.stringify(options), String(rounds)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as [number, number];
}

function peerSeconds(command: string, file: string): number {
  const timed = `TIMEFORMAT='%U %S'; time ${command} < ${shellWord(file)} > /dev/null`;
  const [user, system] = run(`bash -c ${shellWord(timed)} 2>&1`)
    .split(' ')
    .map(Number);
  return user + system;
}

function repeat(file: string, content: string | Uint8Array, bytes: number): number {
  writeFileSync(file, '');
  while (statSync(file).size < bytes) appendFileSync(file, content);
  return statSync(file).size / 1e6;
}

interface Form {
  readonly name: string;
  readonly content: string | Uint8Array;
  readonly options?: SourceOptions;
  readonly peer?: string;
  readonly targeted?: true;
}

function forms(): Form[] {
  const words = openStream('philox').fill(new Uint32Array(3 << 17));
  const [list, bytes] = [[...words], Buffer.from(words.buffer)];
  const lines = (values: readonly unknown[]): string => `${values.join('\n')}\n`;
  const sum = "awk '{ s += $1 } END { print s }'";
  const hex = list.map((word) => word.toString(16).padStart(8, '0'));
  const bits = list.map((word) => word.toString(2).padStart(32, '0')).join('');
  const floats = list.map((word) => (word + 0.37) / 2 ** 32);
  const targeted = true;
  return [
    { name: 'decimal, 32 bits', content: lines(list), peer: sum, targeted },
    { name: 'decimal, 64 bits', content: lines([...new BigUint64Array(words.buffer)]), peer: sum, targeted },
    { name: 'decimal, 8 bits', content: lines([...bytes]), options: { bits: 8 }, peer: sum, targeted },
    {
      name: 'decimal, a column',
      content: lines(list.map((word, i) => `${i},${word}`)),
      options: { column: 2 },
      peer: 'cut -d, -f2',
      targeted,
    },
    { name: 'hex values', content: lines(hex), peer: 'xxd -r -p', targeted },
    { name: 'hex bytes, spaced', content: bytes.toString('hex').replace(/../g, '$& '), peer: 'xxd -r -p', targeted },
    { name: 'hex, unbroken', content: bytes.toString('hex'), peer: 'xxd -r -p', targeted },
    { name: 'bits, unbroken', content: bits, peer: 'basenc -d --base2msbf', targeted },
    { name: 'bits, one a line', content: bits.replace(/./g, '$&\n'), peer: 'basenc -d --base2msbf', targeted },
    { name: 'base64', content: bytes.toString('base64').replace(/.{64}/g, '$&\n'), peer: 'base64 -d' },
    { name: 'floats, 17 digits', content: lines(floats), peer: sum },
    { name: 'floats, 6 decimals', content: lines(floats.map((value) => value.toFixed(6))), peer: sum },
    { name: 'f64', content: new Uint8Array(Float64Array.from(floats).buffer), options: { inputFormat: 'f64' } },
    { name: 'binary, 24 bits', content: new Uint8Array(words.map((word) => word >>> 8).buffer), options: { bits: 24 } },
    { name: 'binary, big-endian', content: bytes, options: { endian: 'big' } },
  ];
}

function row(file: string, { name, options = {}, peer, targeted }: Omit<Form, 'content'>): string[] {
  const [megabytes, [seconds]] = [statSync(file).size / 1e6, measure(file, options)];
  const speed = targeted ? judged(megabytes / seconds, '>=', TARGET) : [figure(megabytes / seconds), '', ''];
  return [name, ...speed, ...(peer ? [figure(peerSeconds(peer, file) / seconds), peer] : [])];
}

function main(folder: string): void {
  const file = join(folder, 'input');
  const all = forms();
  printMachine();
  const rows = all.map((form) => {
    repeat(file, form.content, FILE_BYTES);
    return row(file, form);
  });
  run(`head -c ${FILE_BYTES / 4} /dev/urandom | xxd > ${shellWord(file)}`);
  rows.push(row(file, { name: "xxd's dump", peer: 'xxd -r', targeted: true }));
  printTable(['form', 'MB of input a CPU second', 'target', '', 'times as fast as', 'peer'], rows);
  const megabytes = repeat(file, String(all[0].content).replaceAll('\n', ','), 1e9);
  console.log(
    `One line of ${figure(megabytes / 1000)} GB of decimals took at most ${figure(measure(file, {}, 1)[1])} MB of memory.`,
  );
}

if (process.argv.length > 2) {
  const [file, options, rounds] = process.argv.slice(2);
  console.log(JSON.stringify(await decodeFile(file, JSON.parse(options) as SourceOptions, Number(rounds))));
} else {
  const folder = mkdtempSync(join(tmpdir(), 'prand-bench-'));
  try {
    main(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
