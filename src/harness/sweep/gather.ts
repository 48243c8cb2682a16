// A sweep's result, from the folders that hold its runs.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { checkPaths } from '../../base/arguments.js';
import { sharedManifest } from '../../files/folder.js';
import { findGenerator } from '../../generators/registry.js';
import type { Address } from '../../streams/address.js';
import type { BatteryResult, BatterySetting, SourceInfo, Verdict } from '../results/result.js';
import { whoMade } from '../results/versions.js';
import { settingOf } from '../run/request.js';
import { worst } from '../results/verdict.js';
import { type Dependence, dependenceOf, Tallies, type TestTally } from './analysis.js';
import {
  type Cell,
  cellsOf,
  readSweepManifest,
  savedRun,
  SWEEP_MANIFEST,
  sweepDifference,
  type SweepManifest,
} from './folder.js';

/** The result of one run of a sweep. */
export interface SweepRun extends BatteryResult, Pick<Cell, 'stream' | 'seed'> {}

/** One run of a sweep in brief. */
export interface CellResult extends Omit<Cell, 'id'> {
  /** Undefined if the run is missing. */
  readonly verdict?: Verdict;
  /** The numbers of the tests that failed. */
  readonly failedTests: readonly number[];
}

/** What a sweep found. */
export interface SweepResult extends BatterySetting {
  /** The version of this format. */
  readonly schema: 1;
  /** The worst of the runs'. A missing run is an error. */
  readonly verdict: Verdict;
  /** Which runs are missing, if any are. */
  readonly incomplete?: string;
  /** `I/N` if this is only that share of the runs. */
  readonly shard?: string;
  /** For one of prand's generators, that of the first run. */
  readonly address?: Address;
  /** For the user's own generator, that of the first run. */
  readonly source?: SourceInfo;
  /** The streams, as `A..B`. */
  readonly streams: string;
  /** The seeds, as `A..B`, if they are swept. */
  readonly seeds?: string;
  /** Present if the words of prand's generator were reversed. */
  readonly reverseBits?: true;
  /** Runs by verdict. */
  readonly counts: Readonly<Record<Verdict | 'missing', number>>;
  /** What the runs say of each test. */
  readonly byTest: readonly TestTally[];
  /** Whether failure follows the stream or the seed, where there are several of each and some runs failed. */
  readonly dependence?: Dependence;
  /** The first few of the runs' notes. */
  readonly notes: readonly string[];
  /** The versions of prand, Node and the battery's tool, by name. */
  readonly versions: Readonly<Record<string, string>>;
  /** The CPU seconds of all the runs. */
  readonly cpuSeconds: number;
  /** Every run in brief: stream by stream, and within a stream seed by seed. */
  readonly cells: readonly CellResult[];
  /**
   * The streams, or for a table of sets their parameter lines, with every run there and no failure or error. Where only seeds
   * are swept, such seeds.
   */
  readonly passing: readonly string[];
  /** The whole results, read from their files one at a time. */
  runs(): Iterable<SweepRun>;
}

const MOST_NAMED = 8;

export function sweepsOnlySeeds({ streams, seeds }: Pick<SweepResult, 'streams' | 'seeds'>): boolean {
  return seeds !== undefined && new Set(streams.split('..')).size === 1;
}

function rangeText({ first, count }: SweepManifest['streams']): string {
  return `${first}..${BigInt(first) + BigInt(count - 1)}`;
}

function passingOf({ address, sets, streams, seeds }: SweepManifest, cells: readonly CellResult[]): string[] {
  const passed = ({ verdict }: CellResult): boolean => verdict === 'pass' || verdict === 'suspect';
  const onlySeeds = sweepsOnlySeeds({ streams: rangeText(streams), seeds: seeds && rangeText(seeds) });
  if (onlySeeds || !address) return cells.filter(passed).flatMap(({ seed }) => seed ?? []);
  const { table } = findGenerator(address.generator);
  const good = new Map<number, number>();
  for (const cell of cells) good.set(cell.row, (good.get(cell.row) ?? 0) + Number(passed(cell)));
  return cells
    .filter(({ row, column }) => column === 0 && good.get(row) === (seeds?.count ?? 1))
    .map(({ row, stream }) => sets?.[row] ?? table?.line(Number(stream)) ?? stream);
}

/** `chosen` are the cells of one shard, where the result is to be of those alone. */
export function gather(manifest: SweepManifest, folders: readonly string[], chosen = cellsOf(manifest)): SweepResult {
  const { battery, address, source, streams, seeds, reverseBits } = manifest;
  const find = (cell: Cell): BatteryResult | undefined =>
    folders.reduce<BatteryResult | undefined>((found, folder) => found ?? savedRun(folder, cell.id), undefined);
  const [tallies, notes] = [new Tallies(), new Set<string>()];
  const counts = { pass: 0, suspect: 0, fail: 0, error: 0, missing: 0 };
  const makers: { versions: SweepResult['versions'] }[] = [];
  let cpuSeconds = 0;
  const cells = chosen.map((cell): CellResult => {
    const { label, stream, seed, row, column } = cell;
    const run = find(cell);
    counts[run?.verdict ?? 'missing']++;
    if (run) tallies.add(run);
    if (run) makers.push({ versions: run.versions });
    cpuSeconds += run?.timings.cpuSeconds ?? 0;
    for (const note of run?.notes ?? []) if (notes.size < MOST_NAMED) notes.add(note);
    const failed = run?.results.filter((each) => each.verdict === 'fail' && !each.unreliable) ?? [];
    return {
      label,
      stream,
      seed,
      row,
      column,
      verdict: run?.verdict,
      failedTests: [...new Set(failed.map(({ test }) => test))],
    };
  });
  const missing = cells.filter(({ verdict }) => !verdict);
  const named =
    missing
      .slice(0, MOST_NAMED)
      .map(({ label }) => label)
      .join(', ') + (missing.length > MOST_NAMED ? ', ...' : '');
  const present = cells.flatMap(({ row, column, verdict }) =>
    verdict ? { row, column, failed: verdict === 'fail' } : [],
  );
  const made = whoMade(makers, manifest.versions, (own) => `${own.length} of the runs`);
  return {
    schema: 1,
    ...settingOf(manifest),
    verdict: worst(cells.map(({ verdict = 'error' }) => ({ verdict }))),
    incomplete: missing.length > 0 ? `${missing.length} of ${cells.length} runs are missing: ${named}` : undefined,
    ...{ address, source, streams: rangeText(streams), seeds: seeds && rangeText(seeds), reverseBits, counts },
    byTest: tallies.byTest(battery),
    dependence: dependenceOf(present),
    ...{
      notes: [...notes, ...made.notes],
      versions: made.versions,
      cpuSeconds: Math.round(cpuSeconds),
      cells,
      passing: passingOf(manifest, cells),
    },
    *runs() {
      for (const cell of chosen) {
        const run = find(cell);
        if (run) yield { stream: cell.stream, ...(cell.seed !== undefined && { seed: cell.seed }), ...run };
      }
    },
  };
}

export function isSweepFolder(path: string): boolean {
  return existsSync(join(path, SWEEP_MANIFEST));
}

/** Reads a sweep's folder, finished or not, or merges those of its shards. */
export function loadSweep(...folders: string[]): SweepResult {
  checkPaths(folders, "a sweep's folder");
  return gather(sharedManifest(folders, readSweepManifest, sweepDifference, 'sweep'), folders);
}
