// Running the sieve on one open source. Its tests share one pass, so it needs no schedule.
import { packageVersion } from '../../installation/package.js';
import { byteLimit, bytesPerWord, wordsFor } from '../batteries/sieve/battery.js';
import { LEAST_BYTES } from '../batteries/sieve/catalog.js';
import { isLinearStatistic } from '../batteries/sieve/judge.js';
import { runSieve, type SieveOutcome, type SieveState } from '../batteries/sieve/sieve.js';
import { ENDED } from '../batteries/test.js';
import type { BatteryResult, Retest, Row } from '../results/result.js';
import { noValue, summarise, verdictWithRetests, worst } from '../results/verdict.js';
import { secondsLeft } from './progress.js';
import type { OpenRun } from './run.js';
import { watchSupply } from './supply.js';

type Extras = Partial<Pick<BatteryResult, 'incomplete' | 'sourceFailure' | 'retests' | 'notes'>> & {
  readonly cpuSeconds?: number;
};

const MOST_EVIDENCE = 300;

function rowsOf({ request, source }: OpenRun, { rows, testedBytes }: SieveState): Row[] {
  const linear = source.linearDegree !== undefined;
  return rows.map((row) => ({
    ...row,
    startWord: String(request.source.skip),
    words: String(wordsFor(source, testedBytes)),
    ...(row.verdict === 'fail' && linear && isLinearStatistic(row.name) && { expected: true }),
  }));
}

function resultOf(run: OpenRun, state: SieveState, began: number, extras: Extras = {}): BatteryResult {
  const { incomplete, sourceFailure, retests, notes = [], cpuSeconds = 0 } = extras;
  const { testedBytes, untried, looks } = state;
  const results = rowsOf(run, state);
  const failed = worst(results) === 'fail';
  // A row without a value keeps a part of a run from passing for the whole, in every kind of report.
  if (incomplete !== undefined && !retests) {
    const where = { startWord: String(run.request.source.skip), words: '0' };
    results.push({ test: 0, ...noValue('Length', 'the input ended early'), ...where });
  }
  const evidence = (p?: number): number | null =>
    p === undefined ? null : Number(Math.min(MOST_EVIDENCE, Math.abs(Math.log10(p))).toFixed(2));
  return {
    schema: 1,
    ...run.request.setting,
    verdict: verdictWithRetests(results, retests),
    ...(incomplete !== undefined && { incomplete }),
    ...(sourceFailure !== undefined && { sourceFailure }),
    source: run.source.info,
    testedBytes: String(testedBytes),
    ...(failed && { failedAt: String(testedBytes) }),
    summary: summarise('sieve', results),
    results,
    ...(retests && { retests }),
    untried,
    looks: looks.map(({ bytes, findings }) => ({
      bytes: String(bytes),
      evidence: results.map(({ name }) => evidence(findings.get(name)?.p)),
    })),
    notes,
    versions: { prand: packageVersion(), node: process.versions.node },
    timings: {
      wallSeconds: Math.round(performance.now() - began) / 1000,
      cpuSeconds: Number(cpuSeconds.toFixed(2)),
      jobs: 1,
      resumedTests: 0,
    },
  };
}

/** Each round runs the test of each row whose doubt has held so far on the next fresh stretch. */
async function retest(run: OpenRun, rows: readonly Row[], from: bigint): Promise<Extras> {
  const { request, battery, source, listeners } = run;
  if (!request.retest) return {};
  const { rounds, doubts } = request.retest;
  const { signal = new AbortController().signal } = listeners;
  const retests: Retest[] = [];
  let [open, start] = [rows.filter(doubts), from];
  for (let round = 0; round < rounds; round++) {
    for (const test of battery.tests.filter(({ number }) => open.some((row) => row.test === number))) {
      const outcome = await test.run({ source, start, signal, onProgress: () => undefined });
      if (outcome === ENDED) {
        const certain = rows.some((row) => row.verdict === 'fail' && !doubts(row));
        const shortage = `${source.values.bytes.name} has too little left for a retest; choose a smaller --bytes`;
        return certain ? { retests } : { retests, incomplete: shortage };
      }
      const where = { test: test.number, startWord: String(start), words: String(outcome.words) };
      open = open.filter((row) => {
        if (row.test !== test.number) return true;
        // A statistic of the same test may fail before this one is tried.
        const failure = outcome.statistics.find(({ verdict }) => verdict === 'fail');
        const again = failure ?? outcome.statistics.find(({ name }) => name === row.name);
        const fresh = { ...(again ?? noValue(row.name, 'not tried')), ...where };
        const held = !again || failure !== undefined || doubts(fresh);
        retests.push({ ...fresh, row: rows.indexOf(row), held });
        return held;
      });
      start += BigInt(outcome.words);
    }
  }
  return { retests };
}

/** Why a run that found no failure is not complete. Without `--bytes` an input may end anywhere, but not by a crash. */
async function shortfall({ request, source }: OpenRun, outcome: SieveOutcome): Promise<string | undefined> {
  if (outcome.ending !== 'ended') return undefined;
  const needed = Number(request.setting.bytes ?? LEAST_BYTES);
  const short = outcome.testedBytes < needed;
  const wanted = request.setting.bytes === undefined ? 'the sieve needs at least' : '--bytes asks for';
  const amounts = `${source.values.bytes.name} ended after ${outcome.testedBytes} bytes of values, and ${wanted} ${needed}`;
  const lines = [await source.failure?.(), short && `${amounts}; input is never rewound`];
  return lines.filter(Boolean).join('\n') || undefined;
}

/** What the sieve could test, if the input's length is known. */
function bytesThere({ request, source }: OpenRun): number | undefined {
  if (source.length === undefined) return undefined;
  return Math.floor(bytesPerWord(source) * Number(source.length - request.source.skip));
}

/** Says so if the default length has left much of a file unread. */
function unreadNote(run: OpenRun, { ending, testedBytes }: SieveOutcome): string[] {
  const has = bytesThere(run) ?? 0;
  if (ending !== 'complete' || run.request.setting.bytes !== undefined || has < testedBytes + 8) return [];
  return [`only ${testedBytes} of the input's ${has} bytes were tested; --bytes ${has} tests them all`];
}

export async function executeSieve(run: OpenRun): Promise<BatteryResult> {
  const began = performance.now();
  const { request, source } = run;
  const { signal, onLook, onProgress, onWarning } = run.listeners;
  const [start, bytes] = [request.source.skip, byteLimit(request.setting)];
  const planned = Math.min(bytes, Math.max(4, bytesThere(run) ?? bytes));
  const plannedEnd = start + BigInt(Math.floor(planned / bytesPerWord(source)));
  source.cautions(plannedEnd).forEach((caution) => onWarning?.(caution));

  let fraction = 0;
  const report = (): void => {
    const input = supply.slowInput();
    const pace = { fraction, secondsLeft: input?.secondsLeft ?? secondsLeft(began, fraction, 1 - fraction) };
    onProgress?.({ finished: 0, total: 1, failures: 0, running: [], ...pace, ...(input && { input }) });
  };
  const supply = watchSupply(run, plannedEnd, report);
  const outcome = await runSieve(source.values, {
    ...{ start: source.valueAt(start), bytes, tests: request.setting.tests, signal },
    onLook: (state) => onLook?.(resultOf(run, state, began)),
    onProgress(read) {
      fraction = Math.min(1, read / planned);
      report();
    },
  }).finally(supply.stop);
  signal?.throwIfAborted();
  const end = start + BigInt(wordsFor(source, outcome.testedBytes));
  const incomplete = await shortfall(run, outcome);
  const sourceFailure = incomplete === undefined ? await source.failure?.() : undefined;
  const remarks = outcome.ending === 'failed' ? await source.diagnose() : unreadNote(run, outcome);
  return resultOf(run, outcome, began, {
    ...(incomplete === undefined ? await retest(run, rowsOf(run, outcome), end) : { incomplete }),
    sourceFailure,
    notes: [...source.cautions(end), ...remarks, ...(sourceFailure === undefined ? [] : [sourceFailure])],
    cpuSeconds: outcome.cpuSeconds,
  });
}
