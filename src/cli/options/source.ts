// The flags that name words to examine: one of prand's streams, or an outside source.
import { existsSync, fstatSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError, quote } from '../../base/errors.js';
import { FORMAT_KEYS, type FormatOptions } from '../../harness/sources/forms/options.js';
import type { SourceOptions, Testable } from '../../harness/sources/request.js';
import { note } from '../terminal.js';
import { addFormatOptions } from './format.js';
import { addStreamOptions, openChosenStream, STREAM_FLAGS, type StreamFlags } from './stream.js';

export interface SourceFlags extends StreamFlags, FormatOptions {
  stdin?: boolean;
  file?: string;
  exec?: string;
  code?: string;
  module?: string;
  function?: string;
}

/** Those of a stream's flags that an outside source takes too. */
const SHARED_FLAGS: readonly string[] = ['skip', 'seed', 'interleave'];

/** Without `data`, only the sources that take a seed. */
export function addSourceOptions(command: Command, data = true): Command {
  const others = `--code, --module${data ? ', --exec, --file or --stdin' : ' or --exec'}`;
  addStreamOptions(command.argument('[generator]', `see "prand list"; or give ${others}`))
    .optionsGroup("Your own generator, in place of one of prand's (--seed and --interleave give it its seeds):")
    .option('--code <FILE>', 'C or C++ that defines next(), and perhaps seed(uint64_t); or a shared library')
    .option('--function <NAME>', 'the function of --code, in place of next')
    .option('--module <FILE>', 'JavaScript whose default export takes a seed and returns a function')
    .option('--exec <CMD>', 'a command, run by sh -c; each {seed} in it becomes the seed');
  if (data) command.option('--file <F>', 'a file, a FIFO or a device').option('--stdin', 'standard input');
  return addFormatOptions(command);
}

/** The outside source that the flags name, or undefined if they name the generator. */
export function outsideTarget(generator: string | undefined, flags: SourceFlags): Testable | undefined {
  const { stdin, file, exec, code, module } = flags;
  if ([generator, stdin, file, exec, code, module].filter((given) => given !== undefined).length !== 1) {
    throw new InputError(
      'name one source: a generator (see "prand list"), --code FILE, --module FILE, --exec CMD, --file F or --stdin',
    );
  }
  if (generator === undefined) {
    const stray = STREAM_FLAGS.find((name) => !SHARED_FLAGS.includes(name) && flags[name] !== undefined);
    if (!stray) return { stdin, file, exec, code, module, function: flags.function } as Testable;
    throw new InputError(`--${stray.replace('O', '-o')} is for prand's own generators, not for outside sources`);
  }
  if (flags.function !== undefined) throw new InputError('--function names a function of --code');
  if (!/\/|\.[a-z]/i.test(generator) || !existsSync(generator)) return undefined;
  throw new InputError(
    `${quote(generator, 400)} is a file: give its words with --file, its source with --code or --module, or run it with --exec`,
  );
}

export function formatOptions(flags: FormatOptions): FormatOptions {
  return Object.fromEntries(FORMAT_KEYS.map((key) => [key, flags[key]]));
}

function noteUnreadInput(generator: string): void {
  const stats = fstatSync(0);
  if (stats.isFIFO() || (stats.isFile() && stats.size > 0)) {
    note(
      `the pipe or file on standard input is not read: this tests prand's own ${generator}; to test the input, give --stdin in its place`,
    );
  }
}

export function chosenSource(generator: string | undefined, flags: SourceFlags): [Testable, SourceOptions] {
  const { skip, seed, interleave } = flags;
  const outside = outsideTarget(generator, flags);
  if (outside) return [outside, { ...formatOptions(flags), skip, seed, interleave }];
  const stream = openChosenStream(generator ?? '', flags);
  noteUnreadInput(stream.address.generator);
  return [stream, formatOptions(flags)];
}
