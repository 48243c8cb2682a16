// Where bytes go: a descriptor, or a file that appears under its name only when it is whole.
import fs from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { loadAddon } from '../installation/addon.js';
import { InputError, quote, RunError } from '../base/errors.js';
import { stdoutDescriptor } from './stdout.js';
import { isDiskFull, systemCause, writeFailure } from './failure.js';
import { partialPath, removeAbandoned } from './partial.js';

export interface Sink {
  /** A `pipe` is anything that is neither of the others, devices too: it has no room to run out of. */
  readonly kind: 'file' | 'terminal' | 'pipe';
  /**
   * Present where a write takes less time than handing it to another thread. Gives how many bytes it wrote: `write`
   * meets whatever stopped it, and deals with that.
   */
  readonly writeNow?: (bytes: Uint8Array) => number;
  /** Throws at once if there is plainly no room for so many bytes. */
  expect(bytes: bigint): void;
  /** Resolves to false if the reader has gone. One write at a time. */
  write(bytes: Uint8Array): Promise<boolean>;
  /** Makes the output final. */
  commit(): Promise<void>;
  /** Leaves behind nothing that looks whole. */
  discard(): void;
}

function writeAll(fd: number, bytes: Uint8Array, name: string): Promise<boolean> {
  return new Promise((done, fail) => {
    const from = (offset: number): void => {
      if (offset === bytes.length) {
        done(true);
        return;
      }
      fs.write(fd, bytes, offset, bytes.length - offset, null, (error, written) => {
        if (!error) from(offset + written);
        // Another process may have made a shared pipe non-blocking.
        else if (error.code === 'EAGAIN') setTimeout(from, 1, offset);
        else if (error.code === 'EPIPE' || error.code === 'ECONNRESET') done(false);
        else fail(writeFailure(name, error));
      });
    };
    from(0);
  });
}

/** To a device such as /dev/null. Only the addon's kernels are fast enough to gain by it. */
function writeToDevice(fd: number): Sink['writeNow'] {
  const addon = loadAddon();
  return typeof addon === 'string' ? undefined : (bytes) => addon.writeNow(fd, bytes);
}

/** Most readers take a few kilobytes at a time, and get them sooner from the addon's short writes. */
function writeToPipe(fd: number, name: string): Sink['write'] | undefined {
  const addon = loadAddon();
  if (typeof addon === 'string') return undefined;
  addon.growPipe(fd);
  // The patient way meets whatever stopped the addon, and deals with it.
  return async (bytes) => writeAll(fd, bytes.subarray(await addon.writePipe(fd, bytes)), name);
}

async function kindOf(fd: number, stats: fs.Stats): Promise<Sink['kind']> {
  if (stats.isFile() || stats.isBlockDevice()) return 'file';
  return stats.isCharacterDevice() && (await import('node:tty')).isatty(fd) ? 'terminal' : 'pipe';
}

/** Writes straight to a descriptor, which `release` may close. */
async function descriptorSink(fd: number, name: string, release = (): void => undefined): Promise<Sink> {
  const stats = fs.fstatSync(fd);
  const kind = await kindOf(fd, stats);
  const special = stats.isFIFO() ? writeToPipe(fd, name) : undefined;
  return {
    kind,
    writeNow: kind === 'pipe' && stats.isCharacterDevice() ? writeToDevice(fd) : undefined,
    expect: () => undefined,
    write: special ?? ((bytes) => writeAll(fd, bytes, name)),
    commit: () => Promise.resolve().then(release),
    discard: release,
  };
}

/** Where a path leads, even through a link to a file that does not exist yet. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

function replacingSink(path: string, earlier: fs.Stats | undefined, name: string, tidy: boolean): Sink {
  const target = followLinks(path);
  if (earlier) fs.accessSync(target, fs.constants.W_OK);
  if (tidy) removeAbandoned(dirname(target), basename(target));
  const partial = partialPath(target);
  const fd = fs.openSync(partial, 'wx');
  if (earlier) fs.fchmodSync(fd, earlier.mode & 0o777);
  let open = true;
  const close = (): void => {
    if (open) fs.closeSync(fd);
    open = false;
  };
  return {
    kind: 'file',
    expect(bytes) {
      const { bfree, blocks, bsize } = fs.statfsSync(partial, { bigint: true });
      // Some network file systems report no size at all.
      if (blocks === 0n || bytes <= bfree * bsize) return;
      throw new RunError(`no space for ${name}: it needs ${bytes} bytes and ${bfree * bsize} are free`);
    },
    write: (bytes) => writeAll(fd, bytes, name),
    async commit() {
      try {
        await new Promise((done, fail) => {
          fs.fsync(fd, (error) => {
            (error ? fail : done)(error);
          });
        });
        close();
        fs.renameSync(partial, target);
      } catch (error) {
        throw writeFailure(name, error);
      }
    },
    discard() {
      close();
      fs.rmSync(partial, { force: true });
    },
  };
}

/** The descriptor that a path such as /dev/stdout stands for. Replacing the file behind it would break `>>`. */
function namedDescriptor(path: string): number | undefined {
  const numbered = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path);
  return numbered ? Number(numbered[1]) : { '-': 1, '/dev/stdout': 1, '/dev/stderr': 2 }[path];
}

/**
 * Opens a path for writing. A regular file is replaced on `commit`; devices and FIFOs are written directly.
 * `tidy` first removes what killed processes left of the same file, which takes a listing of its folder.
 */
async function openSink(path: string, tidy = true): Promise<Sink> {
  const name = path === '-' ? 'standard output' : quote(path, 400);
  try {
    const inherited = /^[-/]/.test(path) ? namedDescriptor(path) : undefined;
    if (inherited !== undefined) return await descriptorSink(inherited === 1 ? stdoutDescriptor() : inherited, name);
    const earlier = fs.statSync(path, { throwIfNoEntry: false });
    if (path === '' || path.endsWith('/') || earlier?.isDirectory()) throw new Error('that is not the name of a file');
    if (!earlier || earlier.isFile()) return replacingSink(path, earlier, name, tidy);
    // Opening a FIFO waits for its reader.
    const handle = await fs.promises.open(path, 'w');
    return await descriptorSink(handle.fd, name, () => void handle.close());
  } catch (error) {
    if (isDiskFull(error)) throw writeFailure(name, error);
    throw new InputError(`cannot write to ${name}: ${systemCause(error)}`);
  }
}

async function fillSink<Result>(sink: Sink, job: (sink: Sink) => Promise<Result>): Promise<Result> {
  try {
    const result = await job(sink);
    await sink.commit();
    return result;
  } catch (error) {
    sink.discard();
    throw error;
  }
}

/** Runs a job that writes to a path, and keeps what it wrote only if it succeeds. */
export async function withSink<Result>(path: string, job: (sink: Sink) => Promise<Result>): Promise<Result> {
  return fillSink(await openSink(path), job);
}

/** Writes a whole file, or leaves an earlier one as it was. */
export async function saveFile(path: string, content: string | Uint8Array): Promise<void> {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  // A sweep saves a million files in one folder, and cannot list it for each.
  await fillSink(await openSink(path, false), (sink) => sink.write(bytes));
}

/** Refuses a path that cannot be written, before long work is done for it. */
export async function checkWritable(path: string): Promise<void> {
  if (fs.existsSync(path) && fs.statSync(path).isFIFO()) return;
  (await openSink(path)).discard();
}
