// The folder that a long run gets if the user names none.
import { createHash } from 'node:crypto';
import { basename, join } from 'node:path';
import type { RunIdentity, SourceInfo } from '../results/result.js';

export type Identified = RunIdentity & { readonly fingerprint?: string };

const LONG_BATTERIES = ['crush', 'bigcrush', 'dieharder'];

export function namedFolder(under: string, source: Partial<SourceInfo>, kind: string, identity: unknown): string {
  const own = basename(source.code ?? source.module ?? 'input').replace(/\.\w*$/, '');
  const name = source.address?.generator ?? own.replace(/\W+/g, '-').slice(0, 40);
  const hash = createHash('sha256').update(JSON.stringify(identity));
  return join(under, `${name}-${kind}-${hash.digest('hex').slice(0, 8)}`);
}

/** The same for the same command, unless the source cannot resume. A short battery gets none. */
export function defaultFolder(under: string | undefined, run: Identified): string | undefined {
  const { battery, tests, ntuple, stock, source, fingerprint = `${Date.now()} ${process.pid}` } = run;
  if (under === undefined || !LONG_BATTERIES.includes(battery)) return undefined;
  const words = { ...source, address: { ...source.address, allowOverlap: undefined } };
  return namedFolder(under, source, battery, [tests, ntuple, stock, words, fingerprint]);
}
