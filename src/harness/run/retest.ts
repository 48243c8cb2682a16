// Trying doubtful statistics again, on words that the run has not used.
import { rowsOf } from './assemble.js';
import type { Retest, Row } from '../results/result.js';
import { endOf, type ScheduledTest } from './schedule.js';
import type { Test } from '../batteries/test.js';

export interface RetestPlan {
  readonly rounds: number;
  readonly doubts: (row: Row) => boolean;
}

/** Each round reruns the tests of the rows whose doubt has held so far, one after another from `start`. */
export async function retest(
  entries: readonly ScheduledTest[],
  start: bigint,
  { rounds, doubts }: RetestPlan,
  run: (tests: readonly Test[], start: bigint, round: number) => Promise<ScheduledTest[]>,
): Promise<{ retests: Retest[]; end: bigint; short: boolean }> {
  const rows = entries.flatMap((entry) =>
    rowsOf(entry, undefined).map((row, place) => ({ row, place, test: entry.test })),
  );
  let open = rows.map((entry, index) => ({ ...entry, index })).filter(({ row }) => !row.unreliable && doubts(row));
  const retests: Retest[] = [];
  let end = start;
  for (let round = 1; round <= rounds && open.length > 0; round++) {
    const again = await run([...new Set(open.map(({ test }) => test))], end, round);
    end = endOf(again, end);
    open = open.filter(({ test, place, index }) => {
      const fresh = again.filter((entry) => entry.test === test).flatMap((entry) => rowsOf(entry, undefined));
      const row = fresh.at(place) ?? fresh[0];
      const held = row.verdict === 'error' || row.verdict === 'fail' || doubts(row);
      retests.push({ ...row, row: index, held });
      return held;
    });
    if (again.some((entry) => !entry.finished)) return { retests, end, short: true };
  }
  return { retests, end, short: false };
}
