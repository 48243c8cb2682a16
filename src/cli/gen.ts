import type { Command } from 'commander';
import type { Format } from '../output/formats.js';
import { type WriteOptions, writeStream } from '../output/write.js';
import { formatBytes, formatDuration } from '../report/text.js';
import type { ValueType } from '../streams/values.js';
import { interruptSignal } from './interrupt.js';
import { addExamples, addStreamOptions, openChosenStream, type StreamFlags } from './stream-options.js';
import { note, progressBar, showStatus, warn } from './terminal.js';

interface GenFlags extends StreamFlags {
  count?: string;
  bytes?: string;
  type?: ValueType;
  format?: Format;
  output?: string;
}

/** Shorter output gets no progress bar. */
const LONG_SECONDS = 0.5;

function progress(): WriteOptions['onProgress'] {
  const start = performance.now();
  return (written, total) => {
    const seconds = (performance.now() - start) / 1000;
    if (seconds < LONG_SECONDS) return;
    const rate = Number(written) / seconds;
    const left = formatDuration(Number(total - written) / rate);
    showStatus(() => [
      `${progressBar(Number(written) / Number(total))}  ${formatBytes(Number(written))} of ` +
        `${formatBytes(Number(total))}, ${formatBytes(rate)}/s, ${left} left`,
    ]);
  };
}

async function gen(generator: string, flags: GenFlags): Promise<void> {
  const stream = openChosenStream(generator, flags);
  if (flags.threads !== undefined && flags.threads !== '1' && stream.backend.label === 'js') {
    note('the js back end uses one thread');
  }
  const { count, bytes, type, format, output } = flags;
  const reporting = { signal: interruptSignal(), onNote: note, onWarning: warn, onProgress: progress() };
  await writeStream(stream, { count, bytes, type, format, output, ...reporting });
}

export function register(program: Command): void {
  const command = program
    .command('gen')
    .summary('write a stream')
    .description(
      'Write a stream. With no amount: endless into a pipe, 64 MiB into a file, ten values on a terminal.',
    )
    .argument('<generator>', 'see "prand list"');
  addStreamOptions(command)
    .option('--threads <N>', 'split the stream over N cores, with the same output (default 1)')
    .optionsGroup('Output:')
    .option('--count <N>', 'how many values')
    .option('--bytes <SIZE>', 'how many bytes, such as 64KiB, 10MB or 1G')
    .option('--type <type>', 'u32 (default), u64, f32, f64 or f53')
    .option('--format <format>', 'raw (little-endian; default), text, hex or npy')
    .option('-o, --output <FILE>', 'a file, which appears only when it is whole')
    .action(gen);
  addExamples(
    command,
    'prand gen mrg32k3a --stream 42 > out.bin',
    'prand gen gm55 --stream 7 --skip 1e15 --count 5 --type f64 --format text',
    'prand gen mt19937 --seed 5489 --count 1e6 --type f53 --format npy -o uniform.npy',
  );
}
