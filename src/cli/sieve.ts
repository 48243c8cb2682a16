// Following a run of the sieve: a line at each doubling, and after Ctrl-C the verdict so far.
import type { BatteryResult } from '../harness/results/result.js';
import { combineViews, viewsOf } from '../harness/run/views.js';
import { describeLook } from '../report/sieve.js';
import { Interrupted } from './interrupt.js';
import { deliverRun, type ReportFlags } from './reports.js';
import { say } from './terminal.js';

interface Follower {
  readonly onLook: (soFar: BatteryResult) => void;
  /** Throws the error again, after the reports if it is an interruption. */
  readonly deliverSoFar: (error: unknown) => Promise<never>;
}

export function followSieve(flags: ReportFlags, allViews: boolean): Follower {
  const latestOfView = new Map<string, BatteryResult>();
  return {
    onLook(soFar) {
      latestOfView.set(JSON.stringify(soFar.source), soFar);
      say(describeLook(soFar));
    },
    async deliverSoFar(error) {
      const earlier = [...latestOfView.values()];
      const latest = earlier.pop();
      if (!(error instanceof Interrupted) || !latest) throw error;
      const last = { ...latest, incomplete: `interrupted after ${latest.testedBytes ?? ''} bytes` };
      const runs = [...earlier, last];
      await deliverRun(allViews ? combineViews(runs, viewsOf(runs[0]).slice(runs.length)) : last, flags);
      throw error;
    },
  };
}
