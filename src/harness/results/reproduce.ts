// The command line that gives a row again.
import { checkFields } from '../../base/arguments.js';
import { shellWord } from '../../executors/shell.js';
import { addressFlags } from '../../streams/address.js';
import { formatFlags } from './format.js';
import type { BatteryResult, Row, RunIdentity, SourceInfo } from './result.js';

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

/** For a function or an iterable, which no command can name, it is a call of `runBattery`. */
export function crushCommand(source: SourceInfo, options: Parameters<typeof flags>[0]): string {
  if (source.function !== true)
    return ['prand', 'crush', ...sourceWords(source), ...flags(options)].map(shellWord).join(' ');
  const tests = options.tests === undefined ? undefined : String(options.tests);
  return `runBattery(source, ${JSON.stringify({ ...source, function: undefined, ...options, tests })})`;
}

/**
 * The command line that runs the test of one row again, on the same words. For a function or an iterable it is the call
 * of `runBattery` that does so.
 */
export function reproduceCommand(run: RunIdentity, row: Row): string {
  checkFields(run, ['battery', 'source'], 'the result of runBattery');
  checkFields(row, ['test'], "one of a battery's results");
  const [{ battery, nb, bytes, source }, { test, ntuple, startWord }] = [run, row];
  // Version 0.1.1 put the narrow values of dieharder's text at the top of their words, and recorded nothing of that.
  const released = (run as Partial<BatteryResult>).versions?.prand === '0.1.1' && source.inputFormat === 'text';
  return crushCommand(released ? { align: 'top', ...source } : source, {
    battery,
    nb,
    bytes,
    tests: test,
    ntuple,
    skip: startWord,
  });
}
