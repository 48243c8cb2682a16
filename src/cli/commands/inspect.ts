import type { Command } from 'commander';
import { inspect, type InspectOptions } from '../../harness/inspect/inspect.js';
import { saveFile } from '../../files/sink.js';
import { renderInspectionHtml, renderInspectionText } from '../../report/inspection.js';
import { interruptSignal } from '../interrupt.js';
import { addSourceOptions, chosenSource, type SourceFlags } from '../options/source.js';
import { addExamples } from '../help.js';
import { note, palette, print, printJson, warn } from '../terminal.js';
import { checkReportPaths } from '../reports.js';

interface InspectFlags extends SourceFlags, Pick<InspectOptions, 'count' | 'lags' | 'streams' | 'columns'> {
  json?: boolean;
  html?: string;
}

async function run(generator: string | undefined, flags: InspectFlags): Promise<void> {
  const [target, sourceOptions] = chosenSource(generator, flags);
  const { count, lags, streams, columns, json, html } = flags;
  await checkReportPaths(html);
  const inspection = await inspect(target, {
    ...sourceOptions,
    count,
    lags,
    streams,
    columns,
    signal: interruptSignal(),
    onNote: note,
    onWarning: warn,
  });
  if (json) printJson(inspection);
  else print(renderInspectionText(inspection, await palette()));
  if (html !== undefined) await saveFile(html, renderInspectionHtml(inspection));
}

export function register(program: Command): void {
  const command = program
    .command('inspect')
    .description('plot correlations, a histogram, a scatter and each bit, with the bands that chance allows')
    .option('--count <N>', 'the words, or narrower values, to look at (default 1e6)')
    .option('--lags <N>', 'the largest lag (default 32)')
    .option('--streams <A..B>', 'the streams to compare (default: this one and the next seven)')
    .option('--columns <K>', 'compare the words as K interleaved streams')
    .option('--json', 'print JSON in place of the plots')
    .option('--html <FILE>', 'also write a page');
  addSourceOptions(command).action(run);
  addExamples(command, 'prand inspect gm55 --html gm55.html', './my-generator | prand inspect --stdin --lags 100');
}
