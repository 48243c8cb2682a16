import type { Command } from 'commander';
import { InputError } from '../../base/errors.js';
import { type AliasTable, aliasTable } from '../../montecarlo/alias.js';
import { centresOf, gridDensity } from '../../montecarlo/density.js';
import type { Sampler } from '../../montecarlo/sampler.js';
import { readWeights, type WeightsOptions } from '../../montecarlo/weights.js';
import { writeSamples } from '../../montecarlo/write.js';
import type { Stream } from '../../streams/stream.js';
import { addOutputOptions, type OutputFlags, writeOptions } from '../options/output.js';
import { addGeneratorOption, type GeneratorFlags, openChosenStream } from '../options/stream.js';
import { addExamples } from '../help.js';
import { note } from '../terminal.js';

type SampleFlags = GeneratorFlags &
  OutputFlags &
  WeightsOptions &
  Partial<Record<'weights' | 'density' | 'grid' | 'lower' | 'upper', string>>;

/** The table where the stream's words are made. */
async function placed(table: AliasTable, stream: Stream): Promise<Sampler<Uint32Array>> {
  if (stream.backendName !== 'gpu') return table;
  const [{ sharedDevice }, { aliasOnGpu }] = await Promise.all([
    import('../../backends/gpu/dawn.js'),
    import('../../montecarlo/alias-gpu.js'),
  ]);
  return aliasOnGpu((await sharedDevice()).device, table);
}

async function samplerOf(
  { weights, column, decimal, header, density, grid, lower, upper }: SampleFlags,
  stream: Stream,
): Promise<Sampler> {
  if (weights !== undefined && (density ?? grid ?? lower ?? upper) === undefined) {
    const read = readWeights(weights, { column, decimal, header });
    note(`read ${read.origin}; a sample is an index into them, from 0`);
    return placed(aliasTable(read.weights), stream);
  }
  if (density === undefined || grid === undefined || (weights ?? column ?? decimal ?? header) !== undefined) {
    throw new InputError('give either --weights FILE, or --density EXPR with --grid N or NxM');
  }
  const sampler = gridDensity(density, { grid, lower, upper });
  const shape = sampler.columns === 1 ? 'the centre of a cell' : 'the x and y of the centre of a cell';
  note(`evaluated the density on ${sampler.weights.length} cells; a sample is ${shape}`);
  return centresOf(await placed(sampler.table, stream), sampler);
}

async function sample(flags: SampleFlags): Promise<void> {
  const stream = openChosenStream(flags.generator, flags);
  await writeSamples(stream, await samplerOf(flags, stream), writeOptions(flags));
}

export function register(program: Command): void {
  const command = program
    .command('sample')
    .description("draw from a table of weights or a density on a grid, by Walker's alias method")
    .option('--weights <FILE>', 'a column or a list of weights; a sample is an index into it, from 0')
    .option('--column <C>', "the weights' column, by title or by number from 1")
    .option('--decimal <mark>', 'point or comma, where the file does not show it')
    .option('--header', 'the first row holds titles, where one could be a weight')
    .option('--no-header', 'the first row holds a weight')
    .option('--density <EXPR>', "a formula in x, or x and y; a sample is a cell's centre")
    .option('--grid <N|NxM>', 'the cells along each axis')
    .option('--lower <X[,Y]>', 'where the grid starts (default 0)')
    .option('--upper <X[,Y]>', 'where it ends (default 1)');
  addOutputOptions(addGeneratorOption(command)).action(sample);
  addExamples(
    command,
    'prand sample --weights weights.csv --count 10 --format text',
    'prand sample --density "exp(-(x^2 + y^2 + x*y))" --grid 100x100 --lower -4 --upper 4 --count 1e6 --format npy -o xy.npy',
  );
}
