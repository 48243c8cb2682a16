// The flags that choose a stream and its back end, shared by every command that takes a generator.
import type { Command } from 'commander';
import type { BackendName } from '../../backends/choose.js';
import { openStream, STREAM_OPTIONS } from '../../library/open.js';
import { isRandomSeed } from '../../streams/seed.js';
import type { Stream } from '../../streams/stream.js';
import { note, warn } from '../terminal.js';

export interface StreamFlags {
  stream?: string;
  family?: string;
  substream?: string;
  seed?: string;
  skip?: string;
  params?: string;
  leapfrog?: string;
  interleave?: string;
  allowOverlap?: boolean;
  backend?: BackendName;
  threads?: string;
}

export const STREAM_FLAGS = [...STREAM_OPTIONS, 'threads'] as const;

export function addStreamOptions(command: Command): Command {
  return command
    .optionsGroup('Choosing the stream (integers may be written 42, 1e9, 2^64, 0xff or 1_000):')
    .option('--stream <S>', 'the index of the stream (default 0)')
    .option('--family <F>', 'how the sequence is cut into streams; see "prand info GEN"')
    .option('--substream <R>', "for mrg32k3a's family rngstreams")
    .option('--seed <X>', 'an integer, words separated by commas, or "random"')
    .option('--skip <N>', 'pass over N words first')
    .option('--params <FILE>', 'parameter sets for dcmt, mtgp32 and mtgp32-curand; the stream is the row')
    .option('--leapfrog <I/K>', 'only words I, I+K, I+2K, ... of the stream')
    .option('--interleave <A..B>', 'one word from each of these streams in turn')
    .option('--allow-overlap', "read past the stream's safe length")
    .option('--backend <name>', 'auto (default), simd, js or gpu; all give the same words');
}

export interface GeneratorFlags extends StreamFlags {
  generator: string;
}

/** For commands that use a stream without being about one. */
export function addGeneratorOption(command: Command): Command {
  return addStreamOptions(command).option('--generator <GEN>', 'see "prand list"', 'philox4x32');
}

/** Opens the stream that the flags choose, and says what the user should know about it. */
export function openChosenStream(generator: string, flags: StreamFlags): Stream {
  const opened = openStream(generator, Object.fromEntries(STREAM_FLAGS.map((name) => [name, flags[name]])));
  if (isRandomSeed(flags.seed))
    note(`drew --seed ${opened.address.seed ?? ''}; give that to repeat or resume this run`);
  opened.warnings.forEach(warn);
  return opened;
}
