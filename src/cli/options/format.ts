// The flags that say how to read an outside source.
import type { Command } from 'commander';

export function addFormatOptions(command: Command): Command {
  return command
    .optionsGroup('Reading it:')
    .option('--width <bits>', 'the size of its values: 32 (default) or 64')
    .option('--view <view>', 'of 64-bit values: both (low half first; default), high or low')
    .option('--input-format <format>', 'binary (default), or text with one integer a line')
    .option('--bits <N>', 'the size of values narrower than 32 bits')
    .option('--reverse-bits', 'reverse each word, to bring its low bits under the tests');
}
