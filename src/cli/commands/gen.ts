import type { Command } from 'commander';
import { InputError } from '../../base/errors.js';
import { writeStream } from '../../output/write.js';
import type { ValueType } from '../../streams/values.js';
import { addOutputOptions, type OutputFlags, writeOptions } from '../options/output.js';
import { addStreamOptions, openChosenStream, type StreamFlags } from '../options/stream.js';
import { addExamples } from '../help.js';
import { note } from '../terminal.js';

interface GenFlags extends StreamFlags, OutputFlags {
  type?: ValueType;
  dist?: string;
}

async function gen(generator: string, flags: GenFlags): Promise<void> {
  const stream = openChosenStream(generator, flags);
  const { threads, type, dist } = flags;
  if (threads !== undefined && threads !== '1' && stream.backendName !== 'simd') {
    note('only the simd back end uses several threads');
  }
  if (dist === undefined) return writeStream(stream, { ...writeOptions(flags), type });
  const [{ parseDistribution }, { writeSamples }] = await Promise.all([
    import('../../montecarlo/distributions.js'),
    import('../../montecarlo/write.js'),
  ]);
  const sampler = parseDistribution(dist);
  if (type !== undefined && type !== sampler.type)
    throw new InputError(`these values are ${sampler.type}: drop --type`);
  return writeSamples(stream, sampler, writeOptions(flags));
}

export function register(program: Command): void {
  const command = program
    .command('gen')
    .summary('write a stream')
    .description('Write a stream. With no amount: endless into a pipe, 64 MiB into a file, ten values on a terminal.')
    .argument('<generator>', 'see "prand list"');
  addStreamOptions(command).option('--threads <N>', 'split the stream over N cores, with the same output (default 1)');
  addOutputOptions(command)
    .option('--type <type>', 'u32 (default), u64, f32, f64 or f53')
    .option('--dist <D>', 'uniform:LOW,HIGH, integers:LOW,HIGH, normal[:MEAN,DEVIATION] or exponential[:RATE]')
    .action(gen);
  addExamples(
    command,
    'prand gen mrg32k3a --stream 42 > out.bin',
    'prand gen gm55 --stream 7 --skip 1e15 --count 5 --type f64 --format text',
    'prand gen philox --seed 1234 --dist normal --count 1e6 --format npy -o normal.npy',
  );
}
