// A sweep's folder: sweep.json says what is swept, and runs/ has one result for each stream and seed.
// A run that is under way has a folder of saved tests there, which its result then replaces.
import { join } from 'node:path';
import { z } from 'zod';
import { firstDifference } from '../../files/folder.js';
import { decimal, readIfWhole, readStored } from '../../files/stored.js';
import type { Address } from '../../streams/address.js';
import type { BatteryResult } from '../results/result.js';
import { addressShape, resultShape, settingShape } from '../results/shapes.js';

const rangeShape = z.object({ first: decimal, count: z.number().int().min(1).max(1e6) });

const manifestShape = settingShape.extend({
  /** That of the first run. */
  address: addressShape,
  streams: rangeShape,
  seeds: rangeShape.optional(),
  /** For a parameter file: the line of each stream. */
  sets: z.array(z.string()).optional(),
  reverseBits: z.literal(true).optional(),
  versions: z.record(z.string(), z.string()),
});
export type SweepManifest = z.infer<typeof manifestShape>;

export const SWEEP_MANIFEST = 'sweep.json';

export function readSweepManifest(folder: string): SweepManifest {
  return readStored(join(folder, SWEEP_MANIFEST), manifestShape, 'the manifest of a prand sweep');
}

export function sweepDifference(earlier: SweepManifest, now: SweepManifest): string | undefined {
  const key =
    firstDifference(earlier, now, ['address', 'versions']) ??
    firstDifference(earlier.address, now.address, ['allowOverlap', 'params']);
  return key && (['streams', 'seeds', 'sets', 'tests'].includes(key) ? `choice of ${key}` : key);
}

/** One run of a sweep. */
export interface Cell {
  /** Names its files. */
  readonly id: string;
  readonly stream: string;
  readonly seed?: string;
  /** Its place among the streams, and among the seeds. */
  readonly row: number;
  readonly column: number;
}

/** Stream by stream, and within a stream seed by seed. */
export function cellsOf({ streams, seeds }: SweepManifest): Cell[] {
  const columns = seeds?.count ?? 1;
  return Array.from({ length: streams.count * columns }, (_, i) => {
    const [row, column] = [Math.floor(i / columns), i % columns];
    const stream = String(BigInt(streams.first) + BigInt(row));
    const seed = seeds && String(BigInt(seeds.first) + BigInt(column));
    return { id: seed === undefined ? `stream-${stream}` : `stream-${stream}-seed-${seed}`, stream, seed, row, column };
  });
}

export function addressOfCell({ address, sets }: SweepManifest, { stream, seed, row }: Cell): Address {
  if (address.interleave !== undefined) return { ...address, seed };
  return { ...address, stream, ...(seed !== undefined && { seed }), ...(sets && { sets: [sets[row]] }) };
}

export function runPath(folder: string, id: string): string {
  return join(folder, 'runs', id);
}

export function savedRun(folder: string, id: string): BatteryResult | undefined {
  return readIfWhole(`${runPath(folder, id)}.json`, resultShape);
}
