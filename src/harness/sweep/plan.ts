// From a checked request to a sweep's manifest, and what it will cost.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { jobCount } from '../../executors/local.js';
import { shardOf } from '../../executors/shard.js';
import { twinsAmong } from '../../generators/engines/table.js';
import { openStream } from '../../library/open.js';
import { isRandomSeed } from '../../streams/seed.js';
import { loadBattery } from '../batteries/catalog.js';
import type { Battery } from '../batteries/test.js';
import type { Listeners } from '../run/request.js';
import { versionsOf } from '../run/run.js';
import { withSource } from '../sources/open.js';
import { type Cell, cellsOf, readSweepManifest, SWEEP_MANIFEST, type SweepManifest } from './folder.js';
import { countOf, parseSweep, type Subject, type Sweepable, type SweepOptions, type SweepRequest } from './request.js';

export interface SweepPlan {
  readonly battery: Battery;
  readonly jobs: number;
  readonly manifest: SweepManifest;
  /** Those of the shard, if there is one. */
  readonly cells: Cell[];
  readonly secondsEach: number;
}

/** Starting a worker. */
const TEST_SECONDS = 0.02;

type Swept = Omit<SweepManifest, 'battery' | 'versions'>;

function sweptStreams(
  { name, choice, reverseBits }: Subject & { kind: 'generator' },
  { streams, seeds, folder }: SweepRequest,
  { onNote, onWarning }: Listeners,
): Swept {
  // A seed is drawn once, and a sweep that resumes takes the one that it drew.
  const resumes = isRandomSeed(choice.seed) && folder !== undefined && existsSync(join(folder, SWEEP_MANIFEST));
  const seed = (resumes ? readSweepManifest(folder).address?.seed : undefined) ?? choice.seed;
  const first = openStream(name, { ...choice, stream: streams?.first ?? choice.stream, seed: seeds?.first ?? seed });
  const { address, selection } = first;
  if (isRandomSeed(choice.seed)) onNote?.(`${resumes ? 'going on with' : 'drew'} --seed ${address.seed ?? ''}`);
  const last = openStream(name, {
    ...choice,
    stream: streams?.last ?? choice.stream,
    seed: seeds?.last ?? address.seed,
  });
  last.warnings.forEach((warning) => onWarning?.(warning));
  // Each run checks its own set, which for thousands at once would take minutes.
  const [table, count] = [address.sets && selection.generator.table, Number(countOf(streams))];
  const twins = twinsAmong(table, Number(selection.stream), count);
  if (twins) onWarning?.(twins);
  return {
    address,
    streams: { first: address.stream, count },
    sets: table && Array.from({ length: count }, (_, row) => table.line(Number(selection.stream) + row)),
    reverseBits,
  };
}

/** Opening the first seed compiles the code, and shows whether it repeats itself. */
function sweptSource(
  { source: request }: Subject & { kind: 'outside' },
  { signal, onNote }: Listeners,
): Promise<Swept> {
  const cwd = 'cwd' in request.origin ? request.origin.cwd : undefined;
  const streams = { first: '0', count: 1 };
  return withSource(
    request,
    signal,
    ({ info, fingerprint, program }) =>
      Promise.resolve({ source: info, format: request.format, fingerprint, program, cwd, streams }),
    { onNote },
  );
}

/** The tests' times are for words that cost nothing, and a toral generator's cost more than most tests do. */
function secondsPerWord(address: SweepManifest['address']): number {
  if (!address) return 0;
  const [stream, words] = [openStream(address, { allowOverlap: true }), new Uint32Array(1 << 17)];
  const times = [0, 1, 2].map(() => {
    const began = performance.now();
    stream.fill(words);
    return performance.now() - began;
  });
  return Math.min(...times) / 1000 / words.length;
}

export async function planSweep(request: SweepRequest, listeners: Listeners): Promise<SweepPlan> {
  const { subject, setting, seeds, jobs, shard } = request;
  const swept =
    subject.kind === 'generator' ? sweptStreams(subject, request, listeners) : await sweptSource(subject, listeners);
  const battery = await loadBattery(setting);
  const manifest: SweepManifest = {
    ...{ ...setting, ...swept },
    seeds: seeds && { first: String(seeds.first), count: Number(countOf(seeds)) },
    versions: versionsOf(battery),
  };
  const wordSeconds = secondsPerWord(manifest.address);
  const all = cellsOf(manifest);
  const cells = shard ? shardOf(all, shard, () => 1) : all;
  return {
    battery,
    jobs: jobCount(jobs, battery.megabytes),
    manifest,
    cells,
    secondsEach: battery.tests.reduce((sum, test) => sum + test.seconds + test.words * wordSeconds + TEST_SECONDS, 0),
  };
}

/** What a sweep will cost. */
export interface SweepEstimate {
  /** One for each stream and seed. */
  readonly runs: number;
  /** The tests of one run. */
  readonly testsEach: number;
  /** Rough: it is for a core like the one on which the tests' costs were measured. */
  readonly cpuSeconds: number;
  /** How many tests would run at once on this machine. */
  readonly jobs: number;
  /** With those jobs. */
  readonly wallSeconds: number;
  /** The memory to allow for each job, in MiB. */
  readonly megabytesEachJob: number;
  /** Of the saved results. */
  readonly diskBytes: number;
}

const RESULT_BYTES = { run: 900, test: 220 };

/** Does what `prand sweep --dry-run` does: it runs no test, and writes no result. */
export async function estimateSweep(target: Sweepable, options: SweepOptions): Promise<SweepEstimate> {
  const { battery, jobs, cells, secondsEach } = await planSweep(parseSweep(target, options, true), options);
  const { tests, megabytes } = battery;
  const cpuSeconds = Math.ceil(cells.length * secondsEach);
  return {
    ...{ runs: cells.length, testsEach: tests.length, cpuSeconds, jobs, wallSeconds: Math.ceil(cpuSeconds / jobs) },
    megabytesEachJob: megabytes,
    diskBytes: cells.length * (RESULT_BYTES.run + RESULT_BYTES.test * tests.length),
  };
}
