// What is present on this machine, and how to get the rest.
import { availableParallelism } from 'node:os';
import { loadAddon } from '../installation/addon.js';
import { chooseBackend, instructionSets } from '../backends/choose.js';
import { PrandError } from '../base/errors.js';
import { packageVersion } from '../installation/package.js';
import { dieharderVersion, HOW_TO_GET_DIEHARDER } from '../harness/batteries/dieharder.js';
import { bridgeProblem } from '../harness/batteries/testu01/bridge.js';
import { findTestU01, HOW_TO_GET_TESTU01 } from '../harness/batteries/testu01/locate.js';

export interface Finding {
  readonly name: string;
  readonly ok: boolean;
  /** What is there, or what is wrong and its cure. */
  readonly detail: string;
}

type Status = Omit<Finding, 'name'>;

const present = (detail: string): Status => ({ ok: true, detail });
const absent = (detail: string): Status => ({ ok: false, detail });

const CHECKS: Readonly<Record<string, () => Status | Promise<Status>>> = {
  prand: () =>
    present(`${packageVersion()} on Node ${process.versions.node}, ${process.arch}, ${availableParallelism()} cores`),
  js: () => present('the plain back end, always available'),
  simd() {
    const addon = loadAddon();
    if (typeof addon === 'string') return absent(addon);
    return present(`${instructionSets().join(', ')}; using ${chooseBackend({ backend: 'simd' }).label}`);
  },
  async gpu() {
    const adapters = await (await import('../backends/gpu/dawn.js')).listAdapters();
    return present(adapters.map(({ name, software }) => `${name} (${software ? 'software' : 'hardware'})`).join(', '));
  },
  bridge() {
    const problem = bridgeProblem();
    return problem ? absent(problem) : present('built');
  },
  TestU01: async () => {
    if (bridgeProblem()) return absent('cannot be loaded without the bridge');
    const found = await findTestU01();
    return found ? present(`${found.library} (${found.origin})`) : absent(`not installed: ${HOW_TO_GET_TESTU01}`);
  },
  async dieharder() {
    const version = await dieharderVersion();
    return version ? present(version) : absent(`only for --battery dieharder: ${HOW_TO_GET_DIEHARDER}`);
  },
};

/** Does what `prand doctor` does. */
export async function diagnose(): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const [name, check] of Object.entries(CHECKS)) {
    try {
      findings.push({ name, ...(await check()) });
    } catch (error) {
      if (!(error instanceof PrandError)) throw error;
      findings.push({ name, ...absent(error.message) });
    }
  }
  return findings;
}
