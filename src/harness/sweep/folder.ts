// A sweep's folder: sweep.json says what is swept, and runs/ has one result for each stream and seed.
// A run that is under way has a folder of saved tests there, which its result then replaces.
import { join } from 'node:path';
import { z } from 'zod';
import { firstDifference } from '../../files/folder.js';
import { decimal, flag, readIfWhole, readStored } from '../../files/stored.js';
import type { Address } from '../../streams/address.js';
import { formatShape } from '../results/format-shape.js';
import { rejudgedResult } from '../results/rejudge.js';
import type { BatteryResult } from '../results/result.js';
import { addressShape, resultShape, settingShape, sourceShape, versionsShape } from '../results/shapes.js';

const rangeShape = z.object({ first: decimal, count: z.number().int().min(1).max(1e6) });

const manifestShape = settingShape.extend({
  /** For one of prand's generators, that of the first run. */
  address: addressShape.optional(),
  /** For the user's own, the source of the first run, what tells it from another, and where its paths start. */
  source: sourceShape.optional(),
  /** What the user said of its form. The rest is detected for each seed, as `crush` would. */
  format: formatShape.optional(),
  fingerprint: z.string().optional(),
  program: z.string().optional(),
  cwd: z.string().optional(),
  streams: rangeShape,
  seeds: rangeShape.optional(),
  /** For a parameter file: the line of each stream. */
  sets: z.array(z.string()).optional(),
  reverseBits: flag,
  versions: versionsShape,
});
export type SweepManifest = z.infer<typeof manifestShape>;

export const SWEEP_MANIFEST = 'sweep.json';

export function readSweepManifest(folder: string): SweepManifest {
  return readStored(join(folder, SWEEP_MANIFEST), manifestShape, 'the manifest of a prand sweep');
}

export function sweepDifference(earlier: SweepManifest, now: SweepManifest): string | undefined {
  const key =
    firstDifference(earlier.source ?? {}, now.source ?? {}, []) ??
    firstDifference(earlier.format ?? {}, now.format ?? {}, []) ??
    firstDifference(earlier, now, ['address', 'source', 'format', 'versions', 'cwd']) ??
    firstDifference(earlier.address ?? {}, now.address ?? {}, ['allowOverlap', 'params']);
  if (key === 'fingerprint' || key === 'program') return "generator's source or output";
  return key && (['streams', 'seeds', 'sets', 'tests'].includes(key) ? `choice of ${key}` : key);
}

/** One run of a sweep. */
export interface Cell {
  /** Names its files. */
  readonly id: string;
  /** Names it in a report, such as `stream 3 seed 1`. */
  readonly label: string;
  /** In decimal; 0 for the user's own generator, which has only seeds. */
  readonly stream: string;
  /** In decimal, if seeds are swept. */
  readonly seed?: string;
  /** Its place among the streams, from 0. */
  readonly row: number;
  /** Its place among the seeds, from 0. */
  readonly column: number;
}

/** Without an address the generator is the user's own, which has no streams. */
export function labelOf({ stream, seed }: Pick<Cell, 'stream' | 'seed'>, address: Address | undefined): string {
  return [...(address ? ['stream', stream] : []), ...(seed === undefined ? [] : ['seed', seed])].join(' ');
}

/** Stream by stream, and within a stream seed by seed. */
export function cellsOf({ address, streams, seeds }: SweepManifest): Cell[] {
  const columns = seeds?.count ?? 1;
  return Array.from({ length: streams.count * columns }, (_, i) => {
    const [row, column] = [Math.floor(i / columns), i % columns];
    const stream = String(BigInt(streams.first) + BigInt(row));
    const seed = seeds && String(BigInt(seeds.first) + BigInt(column));
    const label = labelOf({ stream, seed }, address);
    return { id: label.replaceAll(' ', '-'), label, stream, seed, row, column };
  });
}

export function addressOfCell(address: Address, { sets }: SweepManifest, { stream, seed, row }: Cell): Address {
  if (address.interleave !== undefined) return { ...address, seed };
  return { ...address, stream, ...(seed !== undefined && { seed }), ...(sets && { sets: [sets[row]] }) };
}

export function runPath(folder: string, id: string): string {
  return join(folder, 'runs', id);
}

export function savedRun(folder: string, id: string): BatteryResult | undefined {
  const result = readIfWhole(`${runPath(folder, id)}.json`, resultShape);
  return result && rejudgedResult(result);
}
