// Rabbit and Alphabit derive their parameters from nb, and leave out tests for which it is too small: ask them.
import { RunError } from '../../../../base/errors.js';
import { bridgeFailure, type BridgeOptions, runBridge } from '../bridge.js';
import { type Call, isKind, type Kind } from '../kinds.js';
import type { Entry, Listing } from './listing.js';

/** The tests of each battery when nb is large enough for all. */
export const TEST_COUNTS = { rabbit: 26, alphabit: 9 };

type BitBattery = keyof typeof TEST_COUNTS;

/** Rabbit leaves out the longest run of all, and puts the sizes of the jumps before their number. */
const TAKEN: Partial<Record<Kind, Entry[2]>> = { LongestHeadRun: [0], LinearComp: [1, 0] };

function parseHeading(heading: string): Call | undefined {
  const found = /^(s[a-z]+)_(\w+) test:\n-+\n(.*)/m.exec(heading);
  if (!found) return undefined;
  const kind = found[1] === 'sstring' && found[2] === 'Run' ? 'RunOfBits' : found[2];
  if (!isKind(kind)) {
    throw new RunError(`this TestU01 runs a test that prand does not know (${kind}); use version 1.2.3`);
  }
  const parameters = [...found[3].matchAll(/(\w+) = *(\d+)/g)].map(([, name, value]) => [
    name.replace(/^L\d$/, 'L'),
    Number(value),
  ]);
  if (/Sparse = *TRUE/.test(heading)) parameters.push(['sparse', 1]);
  return { ...(Object.fromEntries(parameters) as Omit<Call, 'kind'>), kind };
}

function labelOf(battery: BitBattery, number: number, { kind, t = 0, L = 0, k = 0 }: Call): Entry[1] {
  // TestU01 gives the two statistics of each of these tests the same name.
  if (kind === 'LinearComp') return [', jump sizes', ', number of jumps'];
  if (kind === 'RunOfBits') return [', lengths', ', number of bits'];
  if (kind === 'ClosePairsBitMatch') return `, t = ${t}`;
  if (kind === 'MatrixRank') return `, ${L} x ${k}`;
  if (kind === 'RandomWalk1') return battery === 'rabbit' && number === 24 ? '' : ` (L = ${L})`;
  return battery === 'alphabit' || kind === 'HammingCorr' || kind === 'HammingIndep' ? `, L = ${L}` : '';
}

/** The battery's tests for `nb` bits. */
export async function describe(
  battery: BitBattery,
  nb: number,
  options: BridgeOptions & { readonly library: string },
): Promise<Listing> {
  const report = await runBridge(['describe', options.library, battery, TEST_COUNTS[battery], nb], options);
  if (report.last?.event !== 'done') throw new RunError(`cannot plan ${battery}: ${bridgeFailure(report)}`);
  const calls = report.child.stdout.split(/^@\d+$/m).map(parseHeading);
  return Object.fromEntries(
    calls.flatMap((call, number) => (call ? [[number, [call, labelOf(battery, number, call), TAKEN[call.kind]]]] : [])),
  );
}
