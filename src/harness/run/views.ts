// `--view all`: one battery on each view that the values' width has, plain and reversed.
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError, textOf } from '../../base/errors.js';
import type { BatteryResult, InputFormat, ViewsResult } from '../results/result.js';
import { worst } from '../results/verdict.js';
import type { Origin } from '../sources/request.js';
import type { Placement, RunRequest } from './request.js';

/** By the name of each one's folder. The first two are both halves of 64-bit values, or else the whole values. */
export const VIEW_RUNS: Readonly<Record<string, InputFormat>> = {
  plain: {},
  reversed: { reverseBits: true },
  high: { view: 'high' },
  'high-reversed': { view: 'high', reverseBits: true },
  low: { view: 'low' },
  'low-reversed': { view: 'low', reverseBits: true },
};

export const isAllViews = (view: unknown): boolean => textOf(view).toLowerCase() === 'all';

export function viewsOf({ source }: Pick<BatteryResult, 'source'>): string[] {
  return Object.keys(VIEW_RUNS).filter((name) => source.view !== undefined || !VIEW_RUNS[name].view);
}

export function combineViews(runs: readonly BatteryResult[], missing: readonly string[] = []): ViewsResult {
  const reasons = [
    ...new Set(runs.flatMap((run) => run.incomplete ?? [])),
    ...missing.map((name) => `the view ${name} is missing`),
  ];
  const sum = (count: (run: BatteryResult) => number): number => runs.reduce((total, run) => total + count(run), 0);
  return {
    schema: 1,
    verdict: worst([...runs, ...missing.map(() => ({ verdict: 'error' as const }))]),
    ...(reasons.length > 0 && { incomplete: reasons.join('\n') }),
    suspects: sum(({ summary }) => summary.counts.suspect),
    expectedSuspects: Number(sum(({ summary }) => summary.expectedSuspects).toFixed(6)),
    runs,
  };
}

function comesOnce(origin: Origin): boolean {
  if (origin.kind === 'file')
    return statSync(resolve(origin.cwd, origin.path), { throwIfNoEntry: false })?.isFIFO() === true;
  // A function goes on where it stopped, which is as good as a new start. An iterator is closed after the first run.
  if (origin.kind === 'iterable') return 'next' in origin.values || Symbol.asyncIterator in origin.values;
  return origin.kind === 'stdin';
}

export async function runViews(
  request: RunRequest,
  placement: Placement,
  run: (request: RunRequest, placement: Placement, name: string) => Promise<BatteryResult>,
): Promise<ViewsResult> {
  if (request.source.format.reverseBits)
    throw new InputError('--view all runs each view reversed too: drop --reverse-bits');
  if (comesOnce(request.source.origin)) {
    throw new InputError(
      '--view all reads the input once for each view, and a pipe comes only once: give --exec or --file',
    );
  }
  const runView = (name: string): Promise<BatteryResult> => {
    const source = { ...request.source, format: { ...request.source.format, ...VIEW_RUNS[name] } };
    const { folder } = placement;
    return run(
      { ...request, source },
      folder === undefined ? placement : { ...placement, folder: join(folder, name) },
      name,
    );
  };
  // Only the first run shows how wide the values are.
  const runs = [await runView('plain')];
  for (const name of viewsOf(runs[0]).slice(1)) runs.push(await runView(name));
  return combineViews(runs);
}
