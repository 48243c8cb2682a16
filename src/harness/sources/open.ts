// From a checked request to a source: read the bytes, decode their form, apply the view.
import { resolve } from 'node:path';
import type { SourceInfo } from '../results/result.js';
import { builtinSource } from './builtin.js';
import { openCommand } from './bytes/command.js';
import { openFile } from './bytes/file.js';
import { openIterable } from './bytes/iterable.js';
import { openStdin } from './bytes/pipe.js';
import { diagnose } from './diagnosis/diagnose.js';
import { decode } from './forms/decode.js';
import type { Origin, SourceRequest } from './request.js';
import { describeShortage } from './shortage.js';
import type { OpenInput, Source } from './source.js';
import { viewOf } from './views.js';

type Outside = Exclude<Origin, { kind: 'stream' }>;

/** Gives the input, and the keys that name it in a result. */
async function openInput(origin: Outside, { format }: SourceRequest): Promise<[OpenInput, Partial<SourceInfo>]> {
  switch (origin.kind) {
    case 'file':
      return [await openFile(resolve(origin.cwd, origin.path), origin.path), { file: origin.path }];
    case 'exec':
      return [await openCommand(origin.command, origin.cwd), { exec: origin.command }];
    case 'stdin':
      return [openStdin(), { stdin: true }];
    case 'iterable':
      return [await openIterable(origin.values, format), { function: true }];
  }
}

async function outsideSource(origin: Outside, request: SourceRequest, signal?: AbortSignal): Promise<Source> {
  const [input, names] = await openInput(origin, request);
  const { bytes, fingerprint } = input;
  // Decoding waits for the first bytes, which may never come.
  const stop = (): void => void input.close();
  signal?.addEventListener('abort', stop);
  try {
    const values = await decode(bytes, input.format ?? request.format);
    const words = viewOf(values, request.alignment);
    signal?.throwIfAborted();
    return {
      ...words,
      info: { ...names, ...words.format, skip: String(request.skip) },
      seekable: values.bytes.seekable,
      fingerprint,
      cautions: () => [...words.notes],
      diagnose: () => diagnose(bytes, values),
      async shortage(end, exact) {
        const lines = [await input.failure?.(), describeShortage(bytes, values, words, end, exact)];
        return lines.filter(Boolean).join('\n');
      },
      close: () => input.close(),
    };
  } catch (error) {
    await input.close();
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener('abort', stop);
  }
}

/** Opens the source, runs the job on it, and leaves no producer behind. */
export async function withSource<Result>(
  request: SourceRequest,
  signal: AbortSignal | undefined,
  job: (source: Source) => Promise<Result>,
): Promise<Result> {
  const { origin, format } = request;
  const source = await (origin.kind === 'stream'
    ? builtinSource(origin.stream, format)
    : outsideSource(origin, request, signal));
  try {
    return await job(source);
  } finally {
    await source.close();
  }
}
