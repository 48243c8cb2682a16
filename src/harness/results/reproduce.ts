// The command line that gives a row again.
import { shellWord } from '../../executors/shell.js';
import { addressFlags } from '../../streams/address.js';
import { formatFlags } from './format.js';
import type { Row, RunIdentity, SourceInfo } from './result.js';

function flags(values: Readonly<Record<string, string | number | boolean | undefined>>): string[] {
  return Object.entries(values).flatMap(([name, value]) => {
    if (value === undefined || value === false) return [];
    return value === true ? `--${name}` : [`--${name}`, String(value)];
  });
}

function sourceWords(source: SourceInfo): string[] {
  const { address, file, exec } = source;
  const origin = address
    ? [address.generator, ...flags(addressFlags(address))]
    : flags({ file, exec, stdin: file === undefined && exec === undefined });
  return [...origin, ...flags(formatFlags(source))];
}

export function reproduceCommand({ battery, nb, source }: RunIdentity, { test, ntuple, startWord }: Row): string {
  const words = [...sourceWords(source), ...flags({ battery, nb, tests: test, ntuple, skip: startWord })];
  return ['prand', 'crush', ...words].map(shellWord).join(' ');
}
