// The reports that a command prints and saves, and its exit status.
import { mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { checkWritable, saveFile } from '../files/sink.js';
import type { BatteryResult, Verdict, ViewsResult } from '../harness/results/result.js';
import { renderHtml } from '../report/html.js';
import { renderJUnit } from '../report/junit.js';
import { renderText } from '../report/terminal.js';
import type { Palette } from '../report/text.js';
import { renderViewsHtml, renderViewsJUnit, renderViewsText } from '../report/views.js';
import { printJson, print, palette, note } from './terminal.js';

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

/** As `checkReportPaths`, where a report may go into the `--out` folder, which need not be there yet. */
export async function checkReportsBeside(out: string | undefined, ...paths: (string | undefined)[]): Promise<void> {
  try {
    if (out !== undefined && paths.some((path) => path !== undefined && resolve(dirname(path)) === resolve(out)))
      mkdirSync(out, { recursive: true });
  } catch {
    // The check of the path gives the cause.
  }
  await checkReportPaths(...paths);
}

export interface Renderers<Result> {
  text(result: Result, colours: Palette): string;
  junit(result: Result): string;
  html?(result: Result): string;
  json?(result: Result): void;
}

const RUN_RENDERERS: Renderers<BatteryResult> = { text: renderText, junit: renderJUnit, html: renderHtml };
const VIEWS_RENDERERS: Renderers<ViewsResult> = {
  text: renderViewsText,
  junit: renderViewsJUnit,
  html: renderViewsHtml,
};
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

/** Delivers the result of a battery, on one view or on all. */
export async function deliverRun(result: BatteryResult | ViewsResult, flags: ReportFlags): Promise<void> {
  if (!('runs' in result)) return deliver(result, RUN_RENDERERS, flags);
  await deliver(result, VIEWS_RENDERERS, flags);
  // What the other views lack cannot undo the failure of a whole run.
  if (result.runs.some((run) => run.verdict === 'fail' && run.incomplete === undefined)) process.exitCode = STATUS.fail;
}
