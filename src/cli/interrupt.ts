// Ctrl-C and its kin: stop the job, let it clean up, and exit with 128 plus the signal's number.
import { outlivesTerminal, outliveTerminal } from '../executors/hangup.js';

outliveTerminal();

const STATUS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;
/** How long a job gets to clean up. A write to a pipe that nobody reads would otherwise block the exit for ever. */
const GRACE_MILLISECONDS = 2000;

export class Interrupted extends Error {
  constructor(readonly status: number) {
    super('interrupted');
  }
}

/** From now on the signals abort the returned signal, with an `Interrupted` as the reason. Under nohup, SIGHUP does not. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGHUP', 'SIGINT', 'SIGTERM'] as const) {
    if (name === 'SIGHUP' && outlivesTerminal()) continue;
    // The listener stays: execa ends the process at once if it finds its own to be the only one.
    process.on(name, () => {
      process.exitCode = STATUS[name];
      controller.abort(new Interrupted(STATUS[name]));
      setTimeout(() => process.removeAllListeners(name).kill(process.pid, name), GRACE_MILLISECONDS).unref();
    });
  }
  return controller.signal;
}
