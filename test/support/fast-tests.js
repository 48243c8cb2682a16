// Comparing the bridge's own loops with stock TestU01: the p-values and the words read, on every instruction set.
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { instructionSets } from '../../dist/backends/choose.js';
import { runBridge } from '../../dist/harness/batteries/testu01/bridge.js';
import { demandOf } from '../../dist/harness/batteries/testu01/kinds.js';
import { BIG_CRUSH } from '../../dist/harness/batteries/testu01/listings/big-crush.js';
import { CRUSH } from '../../dist/harness/batteries/testu01/listings/crush.js';
import { describe } from '../../dist/harness/batteries/testu01/listings/described.js';
import { argumentsOf } from '../../dist/harness/batteries/testu01/listings/listing.js';
import { SMALL_CRUSH } from '../../dist/harness/batteries/testu01/listings/small-crush.js';
import { requireTestU01 } from '../../dist/harness/batteries/testu01/locate.js';
import { reduced } from '../../dist/harness/batteries/testu01/reduced.js';
import { writeStream } from './bad-streams.js';
import { scratch } from './common.js';
import { withTestable } from './sources.js';

const { library } = await requireTestU01();
const callsOf = (...listings) => listings.flatMap((listing) => Object.values(listing).map(([call]) => call));
const distinct = (calls) => [...new Map(calls.map((call) => [JSON.stringify(call), call])).values()];

/** Every test of the three Crush batteries, reduced. */
export const CRUSH_CALLS = distinct(callsOf(SMALL_CRUSH, CRUSH, BIG_CRUSH).map(reduced));

/** Every test of Rabbit and Alphabit that has a loop of its own, at the least size at which the loops are used. */
export const BIT_CALLS = distinct(
  callsOf(await describe('rabbit', 2 ** 20, { library }), await describe('alphabit', 2 ** 20, { library })),
).filter(({ kind }) => kind !== 'Fourier1');

/** Runs the calls one after another in one process. */
export async function runCalls(source, calls, options, budget = 2 ** 40) {
  const attempt = { source, start: 0n, onProgress() {}, budget };
  const { last, statistics } = await runBridge(
    ['call', library, ...calls.flatMap(argumentsOf)],
    { library, ...options },
    attempt,
  );
  const values = statistics.map(({ name, p, call }) => `${argumentsOf(calls[call]).join(' ')} ${name}: ${p}`);
  return { last, statistics, outcome: { values, end: last?.event, words: last?.words } };
}

export async function assertAsStock(source, calls, budget) {
  const stock = await runCalls(source, calls, { stock: true }, budget);
  assert.ok(stock.last, `stock TestU01 refuses one of ${JSON.stringify(calls.slice(0, 3))}`);
  for (const isa of instructionSets()) {
    const { last, outcome } = await runCalls(source, calls, { isa }, budget);
    assert.deepEqual({ isa, kind: calls[0].kind, ...outcome }, { isa, kind: calls[0].kind, ...stock.outcome });
    // Elsewhere, the kinds that add inexact products are left to the library.
    if (process.arch === 'x64') assert.ok(!last.leftToStock, `no loop covers one of the ${calls[0].kind} calls`);
  }
}

/** A test whose length depends on the words may never end, so it runs alone. The others share a process. */
export async function assertAsStockOn(stream, calls) {
  const endless = calls.filter((call) => demandOf(call).varies);
  const others = calls.filter((call) => !endless.includes(call));
  const budgetOf = (call) => 2 * demandOf(call).words + 1000;
  const words = Math.max(
    others.reduce((sum, call) => sum + demandOf(call).words, 0),
    ...endless.map(budgetOf),
  );
  const file = join(scratch(), 'words');
  writeStream(file, stream, words);
  await withTestable({ file }, {}, async (source) => {
    await assertAsStock(source, others);
    for (const call of endless) await assertAsStock(source, [call], budgetOf(call));
  });
  rmSync(file);
}
