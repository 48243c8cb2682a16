// What the commands that run batteries share: flags, progress, reports and the exit status.
import type { Command } from 'commander';
import type { BatteryChoice } from '../harness/catalog.js';
import type { Progress } from '../harness/progress.js';
import { BATTERIES, type BatteryResult, type Row, type Verdict } from '../harness/result.js';
import type { Listeners } from '../harness/run.js';
import { worst } from '../harness/verdict.js';
import { checkWritable, saveFile } from '../files/sink.js';
import { renderHtml } from '../report/html.js';
import { renderJUnit } from '../report/junit.js';
import { renderText } from '../report/terminal.js';
import { formatDuration, type Palette, plural } from '../report/text.js';
import { interruptSignal } from './interrupt.js';
import { note, palette, print, printJson, progressBar, say, showsProgress, showStatus, warn } from './terminal.js';

export function addBatteryOptions(command: Command): Command {
  return command
    .optionsGroup('The tests:')
    .option('--battery <name>', `${BATTERIES.join(', ')} (default smallcrush)`)
    .option('--tests <list>', 'only these, such as 3,35,70..71')
    .option('--ntuple <N>', "only this -n of dieharder's tests 200 to 203")
    .option('--nb <N>', 'bits for Rabbit and the Alphabits (default 2^25)')
    .option('--jobs <N>', 'tests at once (default: what cores and memory allow)')
    .option('--stock', "replace none of TestU01's code; slower, with the same p-values");
}

export function batteryChoice({ battery, tests, ntuple, nb, stock }: BatteryChoice): BatteryChoice {
  return { battery, tests, ntuple, nb, stock };
}

export interface ReportFlags {
  json?: boolean;
  junit?: string;
  html?: string;
}

export function addReportOptions(command: Command, html = true): Command {
  command
    .optionsGroup('Reports:')
    .option('--json', 'print JSON in place of the text')
    .option('--junit <FILE>', 'also write JUnit XML');
  return html ? command.option('--html <FILE>', 'also write a page with plots') : command;
}

/** A mistyped path should not come to light only after hours of work. */
export async function checkReportPaths(...paths: (string | undefined)[]): Promise<void> {
  for (const path of paths) if (path !== undefined) await checkWritable(path);
}

export interface Renderers<Result> {
  text(result: Result, colours: Palette): string;
  junit(result: Result): string;
  html?(result: Result): string;
  json?(result: Result): void;
}

export const RUN_RENDERERS: Renderers<BatteryResult> = { text: renderText, junit: renderJUnit, html: renderHtml };

const STATUS: Record<Verdict, number> = { pass: 0, suspect: 0, fail: 1, error: 3 };

/** Prints and saves the reports, and sets the exit status. */
export async function deliver<Result extends { verdict: Verdict; incomplete?: string }>(
  result: Result,
  renderers: Renderers<Result>,
  { json, junit, html }: ReportFlags,
): Promise<void> {
  if (json) (renderers.json ?? printJson)(result);
  else print(renderers.text(result, await palette()));
  if (junit !== undefined) await saveFile(junit, renderers.junit(result));
  if (html !== undefined && renderers.html) await saveFile(html, renderers.html(result));
  if (result.incomplete !== undefined) note(result.incomplete);
  process.exitCode = result.incomplete === undefined ? STATUS[result.verdict] : 3;
}

const MOST_RUNNING_SHOWN = 8;

function describeProgress({ finished, total, failures, secondsLeft }: Progress): string {
  const left = secondsLeft === undefined || finished === total ? '' : `, about ${formatDuration(secondsLeft)} left`;
  return `${finished}/${total} done, ${plural(failures, 'failure')}${left}`;
}

function showProgress(progress: Progress): void {
  const { running, fraction } = progress;
  const hidden = running.length - MOST_RUNNING_SHOWN;
  showStatus(() => [
    `${progressBar(fraction)}  ${describeProgress(progress)}`,
    ...running.slice(0, MOST_RUNNING_SHOWN).map((each) => `  ${each.label} ${Math.floor(100 * each.fraction)}%`),
    ...(hidden > 0 ? [`  and ${hidden} more`] : []),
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
