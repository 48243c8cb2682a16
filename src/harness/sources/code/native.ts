// C or C++ source, or a shared library, as a source.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { InputError, quote, RunError } from '../../../base/errors.js';
import { readFailure } from '../../../files/failure.js';
import { notBuilt } from '../../../installation/native.js';
import { builtFile } from '../../../installation/package.js';
import type { InputFormat } from '../../results/result.js';
import { InOrder } from '../bytes/in-order.js';
import type { Origin } from '../request.js';
import type { OpenContext, OpenInput } from '../source.js';
import { type Build, compile } from './compile.js';
import { bytesOf, type Instance, openGenerator, type Reading } from './generator.js';
import { CodeServer, finishOf, SERVER } from './server.js';
import { Snapshots } from './snapshots.js';

/** How ELF and Mach-O files start. */
const LIBRARY_MARKS = ['7f454c46', 'cffaedfe', 'cafebabe'];
const LARGEST_MEBIBYTES = 256;
/** The path of a socket has at most 104 bytes. */
const LONGEST_FOLDER = 70;

export function readUsersFile(path: string): Buffer {
  try {
    const stats = fs.statSync(path);
    if (!stats.isFile()) throw new Error('it is not a regular file');
    if (stats.size > LARGEST_MEBIBYTES << 20) throw new Error(`it is larger than ${LARGEST_MEBIBYTES} MiB`);
    return fs.readFileSync(path);
  } catch (error) {
    throw readFailure(path, error);
  }
}

/** A library does not say what its functions return. */
function libraryType({ width, inputFormat }: InputFormat, file: string): string {
  if (inputFormat === 'f64') return 'f64';
  if (width !== undefined) return `u${width}`;
  throw new InputError(
    `${file} is already compiled, so say what it returns: --width 32, --width 64 or --input-format f64; a program needs --exec`,
  );
}

export async function openCode(
  origin: Origin & { kind: 'code' },
  format: InputFormat,
  context: OpenContext,
): Promise<OpenInput> {
  const { path, cwd, name: next = 'next', seeds } = origin;
  const [file, content] = [quote(path, 400), readUsersFile(resolve(cwd, path))];
  const type = LIBRARY_MARKS.includes(content.toString('hex', 0, 4)) ? libraryType(format, file) : 'compiled';
  const program = builtFile('testu01-bridge');
  if (!fs.existsSync(program)) throw new RunError(notBuilt('the part of prand that runs --code'));

  const folder = fs.mkdtempSync(join(Buffer.byteLength(tmpdir()) > LONGEST_FOLDER ? '/tmp' : tmpdir(), 'prand-'));
  context.keep({ close: () => fs.promises.rm(folder, { recursive: true, force: true }) });
  const { library, digest }: Build =
    type === 'compiled'
      ? await compile({ path, cwd, name: next }, folder, context.signal)
      : { library: resolve(cwd, path), digest: createHash('sha256').update(content).update(next).digest('hex') };
  const server = context.keep(
    await CodeServer.start(program, folder, { file, next }, { cwd, env: context.environment }),
  );

  // The loader gives each file its own globals, so each further seed needs a copy of the file.
  const loads = (list: readonly bigint[]): string[] =>
    list.flatMap((seed, i) => {
      const copy = i === 0 ? library : join(folder, `copy-${i}.so`);
      if (!fs.existsSync(copy)) fs.copyFileSync(library, copy);
      return ['load', copy, type, next, String(seed)];
    });

  const seekable = async (list: readonly bigint[]): Promise<Instance> => {
    const request = server.ask(SERVER, [...loads(list), 'hold'], context.signal);
    const loaded = await finishOf(request);
    if (!loaded.succeeded) throw new RunError(`cannot load ${file}: the worker ${loaded.summary}`);
    const snapshots = new Snapshots(server, request.name, BigInt(bytesOf(loaded.type)));
    return {
      ...{ type: loaded.type, takesSeed: loaded.takesSeed, close: () => Promise.resolve() },
      bytes: {
        name: file,
        seekable: true,
        read: (offset, count) => snapshots.read(offset, count),
        received: () => 2n ** 64n,
      },
      direct: (offset) => Promise.resolve(snapshots.launcher(offset)),
      prepare: (offsets) => {
        snapshots.prepare(offsets);
      },
    };
  };

  function inOrder(list: readonly bigint[]): Promise<Reading> {
    const stop = new AbortController();
    const { output } = server.ask(SERVER, [...loads(list), 'values', String(2n ** 64n - 1n)], stop.signal);
    const close = (): Promise<void> => {
      stop.abort();
      return Promise.resolve();
    };
    return Promise.resolve(context.keep({ bytes: InOrder.of(file, output), close }));
  }

  const seedHelp = 'define void seed(uint64_t) in it, or drop the seed';
  const input = await openGenerator({ name: file, seedHelp, digest, inOrder, seekable, replays: false }, seeds, format);
  // Results leave out a width of 32, but a library cannot be opened again without it.
  return type === 'u32' ? { ...input, names: { ...input.names, width: 32 } } : input;
}
