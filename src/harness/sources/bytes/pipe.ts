// Bytes that come through a descriptor: standard input, a FIFO or a device. The descriptor can be lent to a worker.
import fs from 'node:fs';
import { Socket, type SocketConstructorOpts } from 'node:net';
import { isatty } from 'node:tty';
import { promisify } from 'node:util';
import { InputError } from '../../../base/errors.js';
import { runChild } from '../../../executors/child.js';
import { readFailure } from '../../../files/failure.js';
import type { Launcher, OpenInput } from '../source.js';
import { InOrder } from './in-order.js';
import { PIECE_BYTES, SAMPLE_BYTES } from './input.js';

/** Reads a descriptor once for each call, and never ahead. */
interface Reader {
  readonly next: () => Promise<Uint8Array | undefined>;
  readonly close: () => void;
}

/** The event loop reads a pipe, since a read in the thread pool that never returns would keep Node from exiting. */
function pipeReader(fd: number): Reader {
  let deliver: (piece: Uint8Array | undefined) => void = () => undefined;
  const buffer = new Uint8Array(PIECE_BYTES);
  const callback = (length: number): boolean => {
    deliver(buffer.slice(0, length));
    // This stops the reading until the next call.
    return false;
  };
  const socket = new Socket({
    fd,
    writable: false,
    manualStart: true,
    onread: { buffer, callback },
  } as SocketConstructorOpts);
  socket.on('error', () => undefined);
  socket.on('close', () => {
    deliver(undefined);
  });
  return {
    next: () =>
      new Promise((done) => {
        deliver = done;
        if (socket.destroyed) done(undefined);
        else socket.resume();
      }),
    close: () => void socket.destroy(),
  };
}

function fileReader(fd: number, path: string): Reader {
  const [buffer, read] = [new Uint8Array(PIECE_BYTES), promisify(fs.read)];
  let open = true;
  return {
    async next() {
      if (!open) return undefined;
      const { bytesRead } = await read(fd, buffer, 0, buffer.length, null).catch((error: unknown) => {
        throw readFailure(path, error);
      });
      return bytesRead > 0 ? buffer.slice(0, bytesRead) : undefined;
    },
    close() {
      if (open && fd > 0) fs.close(fd);
      open = false;
    },
  };
}

/** A test that could read more than this is worth lending the descriptor to, even before the sample has arrived. */
const LARGE_TEST_BYTES = 16 * SAMPLE_BYTES;
/** A worker that waits says so twice a second. */
const HEARTBEAT_MILLISECONDS = 1200;

export class Pipe extends InOrder {
  /** What the worker that has the descriptor has read from it, and when it last said so. */
  #lent: { taken: bigint; heardAt: number } | undefined;

  constructor(
    name: string,
    private readonly fd: number,
    private readonly reader: Reader,
  ) {
    super(name, reader.next);
  }

  override received(): bigint {
    return super.received() + (this.#lent?.taken ?? 0n);
  }

  override waiting(): boolean {
    return this.#lent ? performance.now() - this.#lent.heardAt < HEARTBEAT_MILLISECONDS : super.waiting();
  }

  /** The worker gets what has already arrived on its standard input, reads the rest itself, and returns what is over. */
  async lend(offset: bigint, count: number): Promise<Launcher | undefined> {
    const missing = SAMPLE_BYTES - Number(this.received());
    if (missing > 0 && Number(offset) + count <= LARGE_TEST_BYTES) return undefined;
    await this.#collect(this.received(), missing);
    const total = this.received();
    if (offset + BigInt(count) <= total) return undefined;
    const input = await this.#collect(offset, Number(total - offset));
    if (this.ended || this.waiting()) return undefined;

    return async (program, args, options) => {
      const lent = (this.#lent = { taken: 0n, heardAt: performance.now() });
      let unused = '';
      const onLine = (line: string): void => {
        const report = JSON.parse(line) as { event: string; taken: number; unused?: string };
        if (report.event !== 'input') {
          options.onLine?.(line);
          return;
        }
        Object.assign(lent, { taken: BigInt(report.taken), heardAt: performance.now() });
        unused = report.unused ?? '';
      };
      try {
        const skip = offset > total ? offset - total : 0n;
        return await runChild(program, [...args, 'pipe', String(skip), String(offset + BigInt(count) - total - skip)], {
          ...options,
          input,
          onLine,
          lend: this.fd,
        });
      } finally {
        this.#lent = undefined;
        if (lent.taken > 0n) this.resume(total + lent.taken, Buffer.from(unused, 'hex'));
      }
    };
  }

  async #collect(offset: bigint, count: number): Promise<Uint8Array[]> {
    const pieces: Uint8Array[] = [];
    for await (const piece of this.read(offset, count)) pieces.push(piece);
    return pieces;
  }

  close(): void {
    this.reader.close();
  }
}

export function inputOf(pipe: Pipe): OpenInput {
  return {
    bytes: pipe,
    waiting: () => pipe.waiting(),
    direct: (offset, count) => pipe.lend(offset, count),
    close() {
      pipe.close();
      return Promise.resolve();
    },
  };
}

/** `path` names a descriptor that is no pipe in errors. */
export function pipeAt(name: string, fd: number, path: string): Pipe {
  const stats = fs.fstatSync(fd);
  return new Pipe(name, fd, stats.isFIFO() || stats.isSocket() ? pipeReader(fd) : fileReader(fd, path));
}

export function openStdin(): OpenInput {
  if (isatty(0)) {
    throw new InputError('--stdin is a terminal: pipe a generator into prand, or name a serial device with --file');
  }
  return inputOf(pipeAt('standard input', 0, 'standard input'));
}

export function openFifo(name: string, path: string): Pipe {
  return pipeAt(name, fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK), path);
}
