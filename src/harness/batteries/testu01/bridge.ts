// Starting the bridge and reading its reports. testu01-bridge/main.c is the other side.
import { existsSync } from 'node:fs';
import { delimiter, dirname, isAbsolute } from 'node:path';
import { RunError } from '../../../base/errors.js';
import { type ChildOutcome, runChild } from '../../../executors/child.js';
import { notBuilt } from '../../../installation/native.js';
import { builtFile } from '../../../installation/package.js';
import type { Attempt } from '../test.js';
import type { BridgeEvent, BridgeStatistic } from './events.js';

export interface BridgeOptions {
  /** TestU01's shared library: a path, or a name for the system's loader. */
  readonly library?: string;
  /** Leaves all of TestU01's own code in place. */
  readonly stock?: boolean;
  /** Forces the instruction set of the counting loops, as `PRAND_ISA` does. */
  readonly isa?: string;
}

export interface BridgeReport {
  /** The last report other than progress; none if the bridge died. */
  readonly last?: BridgeEvent;
  readonly statistics: readonly BridgeStatistic[];
  readonly child: ChildOutcome;
}

/** Why the bridge cannot be used, if it cannot. */
export function bridgeProblem(): string | undefined {
  return existsSync(builtFile('testu01-bridge')) ? undefined : notBuilt('the TestU01 bridge');
}

export function bridgeEnvironment({ library, stock, isa }: BridgeOptions): Record<string, string> {
  const env: Record<string, string> = isa === undefined ? {} : { PRAND_ISA: isa };
  const prepend = (name: string, value: string): void => {
    env[name] = process.env[name] ? value + delimiter + process.env[name] : value;
  };
  // The library's two companions lie beside it.
  if (library !== undefined && isAbsolute(library)) {
    prepend(process.platform === 'darwin' ? 'DYLD_LIBRARY_PATH' : 'LD_LIBRARY_PATH', dirname(library));
  }
  // Huge pages spare the tests with large tables most of their TLB misses.
  if (!stock) prepend('GLIBC_TUNABLES', 'glibc.malloc.hugetlb=1');
  return env;
}

/** Runs the bridge. With `words`, it reads at most `budget` words from the attempt's source. */
export async function runBridge(
  args: readonly (string | number)[],
  options: BridgeOptions,
  words?: Attempt & { readonly budget: number },
): Promise<BridgeReport> {
  const problem = bridgeProblem();
  if (problem) throw new RunError(problem);
  const setup = words?.source.kernelSetup?.(words.start);
  const kernel = setup
    ? [...(setup.reverseBits ? ['reverse'] : []), 'kernel', setup.instructionSet, setup.kernel, setup.sectionLength]
    : [];
  const direct = await words?.source.direct?.(words.start, words.budget);
  const statistics: BridgeStatistic[] = [];
  let last: BridgeEvent | undefined;
  const child = await (direct ?? runChild)(
    builtFile('testu01-bridge'),
    [...(options.stock ? ['--stock'] : []), ...args, ...(words ? ['--', words.budget, ...kernel] : [])].map(String),
    {
      ...(!direct && { input: setup ? [setup.words] : words?.source.read(words.start, words.budget) }),
      env: bridgeEnvironment(options),
      signal: words?.signal,
      onLine(line) {
        const event = JSON.parse(line) as BridgeEvent;
        if (event.event === 'progress') words?.onProgress(event.words);
        else if (event.event === 'statistic') statistics.push(event);
        else last = event;
      },
    },
  );
  return { last, statistics, child };
}

/** What went wrong with a bridge that did not finish, in its own words. */
export function bridgeFailure({ last, child }: BridgeReport): string {
  return last?.event === 'refused' ? last.message : `the worker ${child.summary}`;
}
