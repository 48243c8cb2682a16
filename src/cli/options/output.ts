// The flags of the commands that write values, and their progress bar.
import type { Command } from 'commander';
import type { WriteOptions } from '../../output/write.js';
import { formatBytes, formatDuration } from '../../report/text.js';
import { interruptSignal } from '../interrupt.js';
import { note, progressBar, showStatus, warn } from '../terminal.js';

export type OutputFlags = Pick<WriteOptions, 'count' | 'bytes' | 'format' | 'output'>;

export function addOutputOptions(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .option('--count <N>', 'how many values')
    .option('--bytes <SIZE>', 'how many bytes, such as 64KiB, 10MB or 1G')
    .option('--format <format>', 'raw (little-endian; default), text, hex or npy')
    .option('-o, --output <FILE>', 'a file, which appears only when it is whole');
}

/** Shorter output gets no progress bar. */
const LONG_SECONDS = 0.5;

export function writeOptions({ count, bytes, format, output }: OutputFlags): WriteOptions {
  if (format === undefined && output?.match(/\.(npy|txt|csv)$/i))
    warn(`${output} gets raw binary values; --format chooses text or npy`);
  const start = performance.now();
  const onProgress = (written: bigint, total: bigint): void => {
    const seconds = (performance.now() - start) / 1000;
    if (seconds < LONG_SECONDS) return;
    const rate = Number(written) / seconds;
    showStatus(() => [
      `${progressBar(Number(written) / Number(total))}  ${formatBytes(Number(written))} of ` +
        `${formatBytes(Number(total))}, ${formatBytes(rate)}/s, ${formatDuration(Number(total - written) / rate)} left`,
    ]);
  };
  return { count, bytes, format, output, signal: interruptSignal(), onNote: note, onWarning: warn, onProgress };
}
