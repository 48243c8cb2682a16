// An integral as plain data, so that it can go to a thread or a cluster.
import { pathToFileURL } from 'node:url';
import { openStream } from '../../library/open.js';
import { errorText, InputError, quote } from '../../base/errors.js';
import type { Address } from '../../streams/address.js';
import type { Stream } from '../../streams/stream.js';
import type { Box } from '../box.js';
import { type BatchIntegrand, batchOf, type Integrand, toBatch } from '../compile.js';
import { parseExpression } from '../expression.js';
import { sampleCubes } from './chunk.js';
import { type Iteration, pointsBefore } from './iteration.js';
import type { Sums } from './sums.js';

export interface Problem extends Box {
  /** One of these two, unless the integrand is a function of this thread. `module` is an absolute path. */
  readonly expression?: string;
  readonly module?: string;
  readonly address: Address;
  readonly backend?: 'js' | 'simd';
}

export async function loadIntegrand({ expression, module = '', lower }: Problem): Promise<BatchIntegrand> {
  if (expression !== undefined) return toBatch(parseExpression(expression, lower.length), lower.length);
  const loaded = (await import(pathToFileURL(module).href).catch((error: unknown) => {
    throw new InputError(`cannot load the module ${quote(module, 400)}: ${errorText(error)}`);
  })) as { default?: unknown };
  if (typeof loaded.default !== 'function')
    throw new InputError(`the module ${quote(module, 400)} must export a function as its default`);
  return batchOf(loaded.default as Integrand, lower.length);
}

/** Returns a function that gives the stream at a cube's first point. Going on from the last call costs no jump. */
export function streamSeeker({ address, backend }: Problem): (iteration: Iteration, cube: number) => Stream {
  let stream: Stream | undefined;
  return (iteration, cube) => {
    const position =
      BigInt(iteration.position) + BigInt(pointsBefore(iteration, cube)) * BigInt(iteration.strata.length);
    if (!stream || stream.position > position) stream = openStream(address, { backend });
    return stream.skip(position - stream.position);
  };
}

export type ChunkSampler = (iteration: Iteration, chunk: readonly number[]) => Sums;

export function chunkSampler(problem: Problem, integrand: BatchIntegrand): ChunkSampler {
  const seek = streamSeeker(problem);
  return (iteration, chunk) => sampleCubes(integrand, problem, seek(iteration, chunk[0]), iteration, chunk);
}
