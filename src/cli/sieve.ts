// Following a run of the sieve: a line at each doubling, and after Ctrl-C the verdict so far.
import type { BatteryResult } from '../harness/results/result.js';
import { describeLook } from '../report/sieve.js';
import { Interrupted } from './interrupt.js';
import { deliver, type ReportFlags, RUN_RENDERERS } from './reports.js';
import { say } from './terminal.js';

interface Follower {
  readonly onLook: (soFar: BatteryResult) => void;
  /** Throws the error again, after the reports if it is an interruption. */
  readonly deliverSoFar: (error: unknown) => Promise<never>;
}

export function followSieve(flags: ReportFlags): Follower {
  let latest: BatteryResult | undefined;
  return {
    onLook(soFar) {
      latest = soFar;
      say(describeLook(soFar));
    },
    async deliverSoFar(error) {
      if (error instanceof Interrupted && latest) {
        const incomplete = `interrupted after ${latest.testedBytes ?? ''} bytes`;
        await deliver({ ...latest, incomplete }, RUN_RENDERERS, flags);
      }
      throw error;
    },
  };
}
