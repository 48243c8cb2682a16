// Bytes from a device, such as /dev/hwrng or a serial port.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { isatty, ReadStream } from 'node:tty';
import { InputError } from '../../../base/errors.js';
import { shellWord } from '../../../executors/shell.js';
import type { OpenInput } from '../source.js';
import { InOrder } from './in-order.js';
import { inputOf, pipeAt } from './pipe.js';

/** The settings of a terminal that drop, change or echo bytes, or end the input when it pauses. */
const NOT_RAW = /(?<![\w-])(icanon|isig|echo|icrnl|inlcr|igncr|istrip|iuclc|ixon|parmrk|cs[567]|min = 0)\b/;

function requireRaw(name: string, path: string, fd: number): void {
  const { stdout, status } = spawnSync('stty', ['-a'], { stdio: [fd, 'pipe', 'ignore'], encoding: 'utf8' });
  if (status === 0 && !NOT_RAW.test(stdout)) return;
  const stty = `stty ${process.platform === 'linux' ? '-F' : '-f'} ${shellWord(path)} raw -echo cs8`;
  throw new InputError(`${name} is a serial device that is not in raw mode, so it would change bytes: run ${stty}`);
}

export function openDevice(name: string, path: string): OpenInput {
  const { O_RDONLY, O_NOCTTY, O_NONBLOCK } = fs.constants;
  // A serial port with no carrier would not open at all if this waited.
  const fd = fs.openSync(path, O_RDONLY | O_NOCTTY | O_NONBLOCK);
  try {
    if (isatty(fd)) requireRaw(name, path, fd);
  } catch (error) {
    fs.closeSync(fd);
    throw error;
  }
  if (!isatty(fd)) {
    fs.closeSync(fd);
    return inputOf(pipeAt(name, fs.openSync(path, 'r'), path));
  }
  const stream = new ReadStream(fd);
  const pieces = stream[Symbol.asyncIterator]() as AsyncIterator<Uint8Array, undefined>;
  // A port that is unplugged gives an error, which is the end of its bytes.
  const bytes = new InOrder(name, () =>
    pieces.next().then(
      ({ value }) => value,
      () => undefined,
    ),
  );
  return { bytes, waiting: () => bytes.waiting(), close: () => Promise.resolve(void stream.destroy()) };
}
