// Showing how far a battery or a sweep has come.
import type { Progress } from '../harness/run/progress.js';
import type { Row } from '../harness/results/result.js';
import type { Listeners } from '../harness/run/request.js';
import { worst } from '../harness/results/verdict.js';
import { formatBytes, formatDuration, plural, firstFew } from '../report/text.js';
import { interruptSignal } from './interrupt.js';
import { showStatus, progressBar, showsProgress, say, note, warn } from './terminal.js';

const MOST_RUNNING_SHOWN = 8;

function describeProgress({ finished, total, failures, secondsLeft, input }: Progress): string {
  const left = secondsLeft === undefined || finished === total ? '' : `, about ${formatDuration(secondsLeft)} left`;
  return `${finished}/${total} done, ${plural(failures, 'failure')}${input ? `, input at ${formatBytes(input.bytesPerSecond)}/s` : ''}${left}`;
}

function showProgress(progress: Progress): void {
  const { running, fraction } = progress;
  const lines = (): string[] => running.map((each) => `${each.label} ${Math.floor(100 * each.fraction)}%`);
  showStatus(() => [
    `${progressBar(fraction)}  ${describeProgress(progress)}`,
    ...firstFew(lines(), MOST_RUNNING_SHOWN).map((line) => `  ${line}`),
  ]);
}

/** A line for each finished piece of work where there is no live display, and for each failure where there is. */
export function logFinished(label: string, verdict: string, progress: Progress): void {
  if (!showsProgress()) say(`${label}: ${verdict} (${describeProgress(progress)})`);
  else if (verdict === 'fail') say(`${label}: ${verdict}`);
}

export function logTest(rows: readonly Row[], progress: Progress): void {
  logFinished(`test ${rows[0].test} ${rows[0].name}`, rows[0].unreliable ? 'not counted' : worst(rows), progress);
}

export function listeners(): Listeners {
  return { signal: interruptSignal(), onNote: note, onWarning: warn, onProgress: showProgress };
}
