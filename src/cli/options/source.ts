// The flags that name words to examine: one of prand's streams, or an outside source.
import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError, quote } from '../../base/errors.js';
import type { SourceOptions, Testable } from '../../harness/sources/open.js';
import { addStreamOptions, openChosenStream, STREAM_FLAGS, type StreamFlags } from './stream.js';

export interface SourceFlags extends StreamFlags, Omit<SourceOptions, 'skip'> {
  stdin?: boolean;
  file?: string;
  exec?: string;
}

export function addSourceOptions(command: Command): Command {
  return addStreamOptions(command.argument('[generator]', 'see "prand list"; or give --stdin, --file or --exec'))
    .optionsGroup("Your own generator, in place of one of prand's:")
    .option('--stdin', 'read little-endian words from standard input')
    .option('--file <F>', 'read them from a file')
    .option('--exec <CMD>', 'read them from a command, run by sh -c')
    .option('--width <bits>', 'the size of its values: 32 (default) or 64')
    .option('--view <view>', 'of 64-bit values: both (low half first; default), high or low')
    .option('--input-format <format>', 'binary (default), or text with one integer a line')
    .option('--bits <N>', 'the size of values narrower than 32 bits')
    .option('--reverse-bits', 'reverse each word, to bring its low bits under the tests');
}

export function chosenSource(generator: string | undefined, flags: SourceFlags): [Testable, SourceOptions] {
  const { stdin, file, exec, width, view, inputFormat, bits, reverseBits, skip } = flags;
  if ([generator, stdin, file, exec].filter((given) => given !== undefined).length !== 1) {
    throw new InputError('name one source: a generator (see "prand list"), --stdin, --file F or --exec CMD');
  }
  const options = { width, view, inputFormat, bits, reverseBits };
  if (generator?.match(/\/|\.[a-z]/i) && existsSync(generator))
    throw new InputError(`${quote(generator, 400)} is a file: test its words with --file, or run it with --exec`);
  if (generator !== undefined) return [openChosenStream(generator, flags), options];
  const stray = STREAM_FLAGS.find((name) => name !== 'skip' && flags[name] !== undefined);
  if (stray)
    throw new InputError(`--${stray.replace('O', '-o')} is for prand's own generators, not for outside sources`);
  return [file === undefined ? (exec === undefined ? { stdin: true } : { exec }) : { file }, { ...options, skip }];
}
