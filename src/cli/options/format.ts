// The flags that say how to read an outside source.
import type { Command } from 'commander';
import { INPUT_FORMATS } from '../../harness/results/format.js';

export function addFormatOptions(command: Command): Command {
  return command
    .optionsGroup('Reading it (the form is detected where it is certain):')
    .option('--input-format <format>', INPUT_FORMATS.join(', '))
    .option('--width <bits>', 'the bits that a value takes: 8, 16, 32 (default) or 64')
    .option('--bits <N>', 'how many of them carry data, from 1 to 63')
    .option('--endian <order>', 'of binary values: little (default) or big')
    .option('--column <C>', 'of a table: a title, a number from 1, or all')
    .option('--range <A..B>', 'draw unbiased bits from integers in this range, such as 1..6 for dice')
    .option('--gzip', 'unpack gzip, even under --input-format binary')
    .option(
      '--view <view>',
      'of 64-bit values: both (low half first; default), high or low; for crush, all runs each view, plain and reversed',
    )
    .option('--align <place>', 'of narrow values: packed end to end, or each at the top of a word')
    .option('--reverse-bits', 'reverse each word or narrow value, to bring its low bits under the tests');
}
