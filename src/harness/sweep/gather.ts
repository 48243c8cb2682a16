// A sweep's result, from the folders that hold its runs.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { sharedManifest } from '../../files/folder.js';
import { formatSet } from '../../generators/engines/mtgp32-set.js';
import { findGenerator } from '../../generators/registry.js';
import type { Address } from '../../streams/address.js';
import type { BatteryResult, BatterySetting, Verdict } from '../results/result.js';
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

export type SweepRun = BatteryResult & { readonly stream: string; readonly seed?: string };

export interface CellResult extends Omit<Cell, 'id'> {
  /** Undefined if the run is missing. */
  readonly verdict?: Verdict;
  readonly failedTests: readonly number[];
}

export interface SweepResult extends BatterySetting {
  readonly schema: 1;
  /** The worst of the runs'. A missing run is an error. */
  readonly verdict: Verdict;
  readonly incomplete?: string;
  readonly shard?: string;
  /** That of the first run. */
  readonly address: Address;
  /** `A..B`. */
  readonly streams: string;
  readonly seeds?: string;
  readonly reverseBits?: true;
  /** Runs by verdict. */
  readonly counts: Readonly<Record<Verdict | 'missing', number>>;
  readonly byTest: readonly TestTally[];
  readonly dependence?: Dependence;
  readonly notes: readonly string[];
  readonly versions: Readonly<Record<string, string>>;
  readonly cpuSeconds: number;
  readonly cells: readonly CellResult[];
  /** The streams, or for MTGP32 their parameter lines, with every run there and no failure or error. */
  readonly passing: readonly string[];
  /** The whole results, read from their files one at a time. */
  runs(): Iterable<SweepRun>;
}

const MOST_NAMED = 8;

export function describeCell({ stream, seed }: Pick<Cell, 'stream' | 'seed'>): string {
  return seed === undefined ? `stream ${stream}` : `stream ${stream} seed ${seed}`;
}

function rangeText({ first, count }: SweepManifest['streams']): string {
  return `${first}..${BigInt(first) + BigInt(count - 1)}`;
}

function passingOf({ address, sets, seeds }: SweepManifest, cells: readonly CellResult[]): string[] {
  const { table } = findGenerator(address.generator);
  const good = new Map<number, number>();
  for (const { row, verdict } of cells)
    good.set(row, (good.get(row) ?? 0) + Number(verdict === 'pass' || verdict === 'suspect'));
  return cells
    .filter(({ row, column }) => column === 0 && good.get(row) === (seeds?.count ?? 1))
    .map(({ row, stream }) => sets?.[row] ?? (table ? formatSet(table.set(Number(stream))) : stream));
}

/** `chosen` are the cells of one shard, where the result is to be of those alone. */
export function gather(manifest: SweepManifest, folders: readonly string[], chosen = cellsOf(manifest)): SweepResult {
  const { battery, tests, ntuple, nb, stock, address, streams, seeds, reverseBits, versions } = manifest;
  const find = (cell: Cell): BatteryResult | undefined =>
    folders.reduce<BatteryResult | undefined>((found, folder) => found ?? savedRun(folder, cell.id), undefined);
  const [tallies, notes] = [new Tallies(), new Set<string>()];
  const counts = { pass: 0, suspect: 0, fail: 0, error: 0, missing: 0 };
  let cpuSeconds = 0;
  const cells = chosen.map((cell): CellResult => {
    const { stream, seed, row, column } = cell;
    const run = find(cell);
    counts[run?.verdict ?? 'missing']++;
    if (run) tallies.add(run);
    cpuSeconds += run?.timings.cpuSeconds ?? 0;
    for (const note of run?.notes ?? []) if (notes.size < MOST_NAMED) notes.add(note);
    const failed = run?.results.filter((each) => each.verdict === 'fail' && !each.unreliable) ?? [];
    return {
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
    missing.slice(0, MOST_NAMED).map(describeCell).join(', ') + (missing.length > MOST_NAMED ? ', ...' : '');
  const present = cells.flatMap(({ row, column, verdict }) =>
    verdict ? { row, column, failed: verdict === 'fail' } : [],
  );
  return {
    schema: 1,
    ...{ battery, tests, ntuple, nb, stock },
    verdict: worst(cells.map(({ verdict = 'error' }) => ({ verdict }))),
    incomplete: missing.length > 0 ? `${missing.length} of ${cells.length} runs are missing: ${named}` : undefined,
    ...{ address, streams: rangeText(streams), seeds: seeds && rangeText(seeds), reverseBits, counts },
    byTest: tallies.byTest(battery),
    dependence: dependenceOf(present),
    ...{ notes: [...notes], versions, cpuSeconds: Math.round(cpuSeconds), cells, passing: passingOf(manifest, cells) },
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
  return gather(sharedManifest(folders, readSweepManifest, sweepDifference, 'sweep'), folders);
}
