// What is present on this machine, and how to get the rest.
import { usableCores } from '../executors/capacity.js';
import { loadAddon } from '../installation/addon.js';
import { chooseBackend, instructionSets } from '../backends/choose.js';
import { PrandError } from '../base/errors.js';
import { packageVersion } from '../installation/package.js';
import { dieharderVersion, HOW_TO_GET_DIEHARDER } from '../harness/batteries/dieharder.js';
import { findTestU01, HOW_TO_GET_TESTU01 } from '../harness/batteries/testu01/locate.js';
import { nodeProblem } from '../installation/native.js';
import { isStockOnly } from '../installation/testu01.js';
import { bridgeStartProblem } from './native.js';

/** One row of `prand doctor`. */
export interface Finding {
  /** The part: `prand`, `js`, `simd`, `gpu`, `bridge`, `TestU01` or `dieharder`. */
  readonly name: string;
  /** Whether it can be used. */
  readonly ok: boolean;
  /** What is there, or what is wrong and its cure. */
  readonly detail: string;
}

type Status = Omit<Finding, 'name'>;

const present = (detail: string): Status => ({ ok: true, detail });
const absent = (detail: string): Status => ({ ok: false, detail });

const CHECKS: Readonly<Record<string, () => Status | Promise<Status>>> = {
  prand() {
    const problem = nodeProblem();
    if (problem) return absent(problem);
    return present(`${packageVersion()} on Node ${process.versions.node}, ${process.arch}, ${usableCores()} cores`);
  },
  js: () => present('the plain back end, always available'),
  simd() {
    const addon = loadAddon();
    if (typeof addon === 'string') return absent(addon);
    return present(`${instructionSets().join(', ')}; using ${chooseBackend({ backend: 'simd' }).label}`);
  },
  async gpu() {
    const adapters = await (await import('../backends/gpu/dawn.js')).listAdapters();
    const described = adapters.map(({ name, software, hidden }) => {
      const twins = hidden > 0 ? ` and ${hidden} more of that name, which cannot be chosen` : '';
      return `${name} (${software ? 'software' : 'hardware'})${twins}`;
    });
    return present(described.join(', '));
  },
  async bridge() {
    const problem = await bridgeStartProblem();
    return problem ? absent(problem) : present('built');
  },
  TestU01: async () => {
    if (await bridgeStartProblem()) return absent('cannot be loaded without the bridge: run "prand setup"');
    const found = await findTestU01();
    if (!found) return absent(`not installed: ${HOW_TO_GET_TESTU01}`);
    const slow = isStockOnly(found.library) ? "; runs as with --stock, since it differs from prand's fast tests" : '';
    return present(`${found.library} (${found.origin})${slow}`);
  },
  async dieharder() {
    const version = await dieharderVersion();
    return version ? present(version) : absent(`only for --battery dieharder: ${HOW_TO_GET_DIEHARDER}`);
  },
};

/**
 * Does what `prand doctor` does: says of each optional part whether it works here, and how to get it if not.
 *
 * @example
 * const missing = (await diagnose()).filter(({ ok }) => !ok);
 */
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
