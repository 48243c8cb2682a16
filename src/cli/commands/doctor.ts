import type { Command } from 'commander';
import { diagnose } from '../../setup/doctor.js';
import { protectStdout } from '../../files/stdout.js';
import { table } from '../../report/text.js';
import { addExamples } from '../help.js';
import { palette, print, printJson } from '../terminal.js';

async function doctor({ json }: { json?: boolean }): Promise<void> {
  protectStdout();
  const findings = await diagnose();
  if (json) {
    printJson({ schema: 1, findings });
    return;
  }
  const { green, yellow } = await palette();
  const rows = findings.map(({ name, ok, detail }) => [name, ok ? 'ok' : 'missing', detail]);
  print(table(rows, [], (cell, row, column) => (column === 1 ? (findings[row].ok ? green : yellow)(cell) : cell)));
}

export function register(program: Command): void {
  const command = program
    .command('doctor')
    .description('show what is installed, and how to get the rest')
    .option('--json', 'print JSON')
    .action(doctor);
  addExamples(command, 'prand doctor');
}
