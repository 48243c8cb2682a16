// The reports of a sweep, for `sweep` and `report`.
import type { Command } from 'commander';
import { type SweepResult, sweepsOnlySeeds } from '../harness/sweep/gather.js';
import { saveFile } from '../files/sink.js';
import { renderSweepHtml } from '../report/sweep-html.js';
import { renderSweepJUnit, renderSweepText, sweepJson } from '../report/sweep.js';
import { plural } from '../report/text.js';
import { addReportOptions, deliver, type ReportFlags } from './reports.js';
import { emit, note } from './terminal.js';

export interface SweepReportFlags extends ReportFlags {
  keepPassing?: string;
}

export function addSweepReportOptions(command: Command): Command {
  return addReportOptions(command).option(
    '--keep-passing <FILE>',
    "write a sweep's streams, seeds or parameter lines with no failure",
  );
}

function json(result: SweepResult): void {
  for (const piece of sweepJson(result)) emit(piece);
}

export async function deliverSweep(result: SweepResult, flags: SweepReportFlags): Promise<void> {
  await deliver(result, { text: renderSweepText, junit: renderSweepJUnit, html: renderSweepHtml, json }, flags);
  if (flags.keepPassing === undefined) return;
  await saveFile(flags.keepPassing, result.passing.map((line) => `${line}\n`).join(''));
  note(
    `wrote ${plural(result.passing.length, sweepsOnlySeeds(result) ? 'passing seed' : 'passing stream')} to ${flags.keepPassing}`,
  );
}
