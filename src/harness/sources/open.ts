// From a checked request to a source: read the bytes, decode their form, apply the view.
import { resolve } from 'node:path';
import { InputError } from '../../base/errors.js';
import type { InputFormat, SourceInfo } from '../results/result.js';
import { builtinSource } from './builtin.js';
import { openFile } from './bytes/file.js';
import { openIterable } from './bytes/iterable.js';
import { openStdin } from './bytes/pipe.js';
import { openModule } from './code/module.js';
import { openCode } from './code/native.js';
import { diagnose } from './diagnosis/diagnose.js';
import { directWords } from './direct.js';
import { openCommand } from './exec.js';
import { decode } from './forms/decode.js';
import { namesOf, type Origin, type SourceRequest } from './request.js';
import { describeShortage, wordsReceived } from './shortage.js';
import type { Closable, OpenContext, OpenInput, Source } from './source.js';
import { watchForStalls } from './stalls.js';
import { viewOf } from './views.js';

type Outside = Exclude<Origin, { kind: 'stream' }>;

async function openInput(origin: Outside, format: InputFormat, context: OpenContext): Promise<OpenInput> {
  switch (origin.kind) {
    case 'file':
      return context.keep(await openFile(resolve(origin.cwd, origin.path), origin.path));
    case 'stdin':
      return context.keep(openStdin());
    case 'iterable':
      return openIterable(origin.values, format, context);
    case 'exec':
      return openCommand(origin, format, context);
    case 'code':
      return openCode(origin, format, context);
    case 'module':
      return openModule(origin, format, context);
  }
}

async function outsideSource(
  origin: Outside,
  request: SourceRequest,
  context: OpenContext,
): Promise<Omit<Source, 'close'>> {
  const input = await openInput(origin, request.format, context);
  const { bytes, fingerprint, program } = input;
  const values =
    input.values ??
    (await decode(bytes, input.format ?? request.format).catch(async (error: unknown) => {
      // A command that has failed may have printed anything.
      const failure = error instanceof InputError && (await input.failure?.(true));
      throw failure ? new InputError(`${error.message}\n${failure}`) : error;
    }));
  const words = viewOf(values, request.alignment);
  const info: SourceInfo = { ...namesOf(origin), ...input.names, ...words.format, skip: String(request.skip) };
  // The type of the user's own function says that its values are binary.
  const typed = (origin.kind === 'code' || origin.kind === 'module') && info.inputFormat === 'binary';
  return {
    ...words,
    ...directWords(input, values, words, origin.kind === 'code'),
    info: typed ? { ...info, inputFormat: undefined } : info,
    seekable: values.bytes.seekable,
    fingerprint,
    program,
    replaySeconds:
      input.replaySeconds && (input.replaySeconds * Number(values.inputBytes?.(words.valueAt(1024n)) ?? 4096n)) / 1024,
    supply: input.waiting && { name: bytes.name, bytes: () => bytes.received(), waiting: input.waiting },
    wordsReceived: () => wordsReceived(values, words),
    cautions: () => [...(input.notes ?? []), ...words.notes],
    diagnose: () => diagnose(bytes, values, words.valueAt(request.skip)),
    failure: async () => input.failure?.(false),
    async shortage(end, exact) {
      const lines = [await input.failure?.(true), describeShortage(bytes, values, words, end, exact)];
      return lines.filter(Boolean).join('\n');
    },
  };
}

/** Opens the source, runs the job on it, and leaves no producer behind. */
export async function withSource<Result>(
  request: SourceRequest,
  signal: AbortSignal | undefined,
  job: (source: Source) => Promise<Result>,
  { onNote, environment }: { onNote?: (note: string) => void; environment?: OpenContext['environment'] } = {},
): Promise<Result> {
  const { origin, format } = request;
  const [open, inputs] = [new Array<Closable>(), new Array<OpenInput>()];
  const close = async (): Promise<void> => {
    for (let last; (last = open.pop());) await last.close();
  };
  // Closing ends every wait for input, which may never come.
  let closing = Promise.resolve();
  const stop = (): void => void (closing = closing.then(close));
  const keep: OpenContext['keep'] = (part) => {
    open.push(part);
    if (part.bytes && part.waiting) inputs.push({ ...part, bytes: part.bytes });
    if (signal?.aborted) stop();
    return part;
  };
  signal?.throwIfAborted();
  signal?.addEventListener('abort', stop);
  const stopWatching = onNote && watchForStalls(inputs, onNote);
  try {
    const source = await (origin.kind === 'stream'
      ? builtinSource(origin.stream, format)
      : outsideSource(origin, request, { signal, environment, keep }));
    signal?.throwIfAborted();
    return await job({ ...source, close });
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    stopWatching?.();
    signal?.removeEventListener('abort', stop);
    await closing.then(close);
  }
}
