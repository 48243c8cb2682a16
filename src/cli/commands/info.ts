import type { Command } from 'commander';
import { InputError } from '../../base/errors.js';
import { generatorInfo, planStreams } from '../../library/info.js';
import { renderInfo, renderPlan } from '../../report/generators.js';
import { addExamples } from '../help.js';
import { print, printJson } from '../terminal.js';

type InfoFlags = Partial<Record<'streams' | 'length' | 'family' | 'params', string>> & { json?: boolean };

function info(generator: string, { json, streams, length, family, params }: InfoFlags): void {
  if ((streams ?? length ?? family) === undefined) {
    const facts = generatorInfo(generator, { params });
    if (json) printJson({ schema: 1, ...facts });
    else print(renderInfo(facts));
    return;
  }
  if (streams === undefined || length === undefined)
    throw new InputError('a plan needs both --streams N and --length L');
  const plan = planStreams(generator, { streams, length, family, params });
  if (json) printJson({ schema: 1, ...plan });
  else print(renderPlan(plan));
}

export function register(program: Command): void {
  const command = program
    .command('info')
    .description("show a generator's period, families and weaknesses, or check a plan for overlap")
    .argument('<generator>', 'see "prand list"')
    .option('--streams <N>', 'with --length: can streams 0..N-1 overlap?')
    .option('--length <L>', 'the words taken from each stream')
    .option('--family <F>', "the plan's family, if not the default")
    .option('--params <FILE>', 'for dcmt or mtgp32: a parameter file, whose sets are then checked')
    .option('--json', 'print JSON')
    .action(info);
  addExamples(command, 'prand info gm55', 'prand info gm29 --streams 1000 --length 1e9');
}
