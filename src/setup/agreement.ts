// Whether prand's fast tests give the p-values of a TestU01 that was compiled here. They read the library's structures
// and repeat its arithmetic, so another version, compiler or set of flags could part them.
import { isDeepStrictEqual } from 'node:util';
import { RunError } from '../base/errors.js';
import { forEachInParallel, jobCount } from '../executors/local.js';
import { bridgeFailure, runBridge } from '../harness/batteries/testu01/bridge.js';
import type { Call } from '../harness/batteries/testu01/kinds.js';
import { BIG_CRUSH } from '../harness/batteries/testu01/listings/big-crush.js';
import { CRUSH } from '../harness/batteries/testu01/listings/crush.js';
import { argumentsOf } from '../harness/batteries/testu01/listings/listing.js';
import { SMALL_CRUSH } from '../harness/batteries/testu01/listings/small-crush.js';
import { reduced, REDUCED_WORDS } from '../harness/batteries/testu01/reduced.js';
import { builtinSource } from '../harness/sources/builtin.js';
import { openStream } from '../library/open.js';

/** The first and the last call of each kind in the three Crush batteries, at a small size. */
function sampleCalls(): Call[] {
  const calls = [SMALL_CRUSH, CRUSH, BIG_CRUSH].flatMap((listing) => Object.values(listing).map(([call]) => call));
  const kinds = calls.map(({ kind }) => kind);
  return calls.filter(({ kind }, i) => i === kinds.indexOf(kind) || i === kinds.lastIndexOf(kind)).map(reduced);
}

/** The kinds of test that differ in any bit of a p-value, or in the words that they read. */
export async function fastTestDifferences(
  library: string,
  signal: AbortSignal = new AbortController().signal,
): Promise<string[]> {
  const source = await builtinSource(openStream('philox4x32'), {});
  const words = { source, start: 0n, signal, budget: REDUCED_WORDS, onProgress: () => undefined };
  const differing = new Set<string>();
  await forEachInParallel(sampleCalls(), jobCount(undefined, 512), async (call) => {
    const command = ['call', library, ...argumentsOf(call)];
    const stock = await runBridge(command, { library, stock: true }, words);
    if (stock.last?.event !== 'done') {
      throw new RunError(`this TestU01 cannot run its own ${call.kind} test: ${bridgeFailure(stock)}`);
    }
    const fast = await runBridge(command, { library }, words);
    const sameWords = fast.last?.event === 'done' && fast.last.words === stock.last.words;
    // The reports may differ in what they add to a p-value.
    const [ours, theirs] = [fast, stock].map(({ statistics }) => statistics.map(({ name, p }) => [name, p]));
    if (!sameWords || !isDeepStrictEqual(ours, theirs)) differing.add(call.kind);
  });
  return [...differing].sort();
}
