// The flags that name words to examine: one of prand's streams, or an outside source.
import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError, quote } from '../../base/errors.js';
import { FORMAT_KEYS } from '../../harness/sources/forms/options.js';
import type { SourceOptions, Testable } from '../../harness/sources/request.js';
import { addFormatOptions } from './format.js';
import { addStreamOptions, openChosenStream, STREAM_FLAGS, type StreamFlags } from './stream.js';

export interface SourceFlags extends StreamFlags, Omit<SourceOptions, 'skip'> {
  stdin?: boolean;
  file?: string;
  exec?: string;
}

export function addSourceOptions(command: Command): Command {
  addStreamOptions(command.argument('[generator]', 'see "prand list"; or give --stdin, --file or --exec'))
    .optionsGroup("Your own generator, in place of one of prand's:")
    .option('--stdin', 'read little-endian words from standard input')
    .option('--file <F>', 'read them from a file')
    .option('--exec <CMD>', 'read them from a command, run by sh -c');
  return addFormatOptions(command);
}

export function chosenSource(generator: string | undefined, flags: SourceFlags): [Testable, SourceOptions] {
  const { stdin, file, exec, skip } = flags;
  if ([generator, stdin, file, exec].filter((given) => given !== undefined).length !== 1) {
    throw new InputError('name one source: a generator (see "prand list"), --stdin, --file F or --exec CMD');
  }
  const options = Object.fromEntries(FORMAT_KEYS.map((key) => [key, flags[key]]));
  if (generator?.match(/\/|\.[a-z]/i) && existsSync(generator))
    throw new InputError(`${quote(generator, 400)} is a file: test its words with --file, or run it with --exec`);
  if (generator !== undefined) return [openChosenStream(generator, flags), options];
  const stray = STREAM_FLAGS.find((name) => name !== 'skip' && flags[name] !== undefined);
  if (stray)
    throw new InputError(`--${stray.replace('O', '-o')} is for prand's own generators, not for outside sources`);
  return [file === undefined ? (exec === undefined ? { stdin: true } : { exec }) : { file }, { ...options, skip }];
}
