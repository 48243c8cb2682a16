// Bytes from standard input, a FIFO or a device.
import fs from 'node:fs';
import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { isatty } from 'node:tty';
import { InputError } from '../../../base/errors.js';
import type { OpenInput } from '../source.js';
import { InOrder } from './in-order.js';

export function readableInput(name: string, stream: Readable): OpenInput {
  // An error reaches whoever reads. Closing while a read is waiting is none.
  stream.on('error', () => undefined);
  return { bytes: InOrder.of(name, stream), close: () => Promise.resolve(void stream.destroy()) };
}

export function openStdin(): OpenInput {
  if (isatty(0)) throw new InputError('--stdin is a terminal: pipe a generator into prand');
  return readableInput('standard input', process.stdin);
}

/** The event loop reads a FIFO, since a read in the thread pool that never returns would keep Node from exiting. */
export function openFifo(name: string, path: string): OpenInput {
  const fd = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  return readableInput(name, new Socket({ fd, writable: false }));
}
