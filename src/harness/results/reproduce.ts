// The command line that gives a row again.
import { checkFields } from '../../base/arguments.js';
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
  const { address, file, exec, code, module, stdin, seed, interleave } = source;
  const origin = address
    ? [address.generator, ...flags(addressFlags(address))]
    : flags({ file, exec, code, module, stdin, function: source.function, seed, interleave });
  return [...origin, ...flags(formatFlags(source))];
}

/**
 * The command line that runs the test of one row again, on the same words. For a function or an iterable, which no
 * command can name, it is the call of `runBattery` that does so.
 */
export function reproduceCommand(run: RunIdentity, row: Row): string {
  checkFields(run, ['battery', 'source'], 'the result of runBattery');
  checkFields(row, ['test'], "one of a battery's results");
  const [{ battery, nb, source }, { test, ntuple, startWord }] = [run, row];
  if (source.function === true) {
    const options = { ...source, function: undefined, battery, nb, tests: [test], ntuple, skip: startWord };
    return `runBattery(source, ${JSON.stringify(options)})`;
  }
  const words = [...sourceWords(source), ...flags({ battery, nb, tests: test, ntuple, skip: startWord })];
  return ['prand', 'crush', ...words].map(shellWord).join(' ');
}
