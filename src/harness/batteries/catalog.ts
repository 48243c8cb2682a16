// From a user's choice of battery and tests to the list of jobs.
import { InputError } from '../../base/errors.js';
import { type IntegerLike, parseBounded } from '../../base/integers.js';
import { parseChoice } from '../../base/names.js';
import { dieharderBattery } from './dieharder.js';
import { fipsBattery } from './fips.js';
import { BATTERIES, BATTERY_TITLES, type BatteryName, type BatterySetting } from '../results/result.js';
import { formatTests, parseTests } from '../../base/test-numbers.js';
import { parseSieveBytes, sieveBattery } from './sieve/battery.js';
import type { Battery } from './test.js';
import { testU01Battery } from './testu01/batteries.js';

/** Which tests to run. */
export interface BatteryChoice {
  /** `smallcrush` if not given. */
  readonly battery?: BatteryName;
  /** Test numbers, as a list or as text such as `'3,35,70..71'`. They run in the battery's order. */
  readonly tests?: string | readonly number[];
  /** For dieharder's tests 200 to 203: only this value of its `-n`, from 0 to 32. */
  readonly ntuple?: IntegerLike;
  /** The bits that each test of Rabbit and the Alphabits reads, from 512 to 2^40; 2^25 if not given. */
  readonly nb?: IntegerLike;
  /**
   * The decoded bytes that the sieve tests, from 1 KiB to 16 TiB, such as `'8GiB'`. A shorter input then leaves the run
   * incomplete. If not given, it is 1 GiB or all of a shorter input.
   */
  readonly bytes?: IntegerLike;
  /** Runs TestU01 with its own counting loops in place of prand's. The p-values are the same. */
  readonly stock?: boolean;
}

export const BATTERY_KEYS: readonly string[] = ['battery', 'tests', 'ntuple', 'nb', 'bytes', 'stock'];

const BIT_BATTERIES: readonly BatteryName[] = ['rabbit', 'alphabit', 'blockalphabit'];

export function parseBatteryChoice({ battery, tests, ntuple, nb, bytes, stock }: BatteryChoice): BatterySetting {
  const name = parseChoice(battery ?? 'smallcrush', BATTERIES, 'battery');
  const takesBits = BIT_BATTERIES.includes(name);
  if (nb !== undefined && !takesBits) throw new InputError(`--nb is only for ${BIT_BATTERIES.join(', ')}`);
  if (bytes !== undefined && name !== 'sieve') throw new InputError('--bytes is only for --battery sieve');
  if (ntuple !== undefined && name !== 'dieharder') throw new InputError('--ntuple is only for dieharder');
  return {
    battery: name,
    ...(tests !== undefined && { tests: parseTests(tests) }),
    ...(ntuple !== undefined && { ntuple: parseBounded(ntuple, 'ntuple', 0, 32) }),
    ...(takesBits && { nb: String(parseBounded(nb ?? 2 ** 25, 'nb', 512, 2 ** 40)) }),
    ...(bytes !== undefined && { bytes: parseSieveBytes(bytes) }),
    ...(stock === true && { stock }),
  };
}

function wholeBattery(setting: BatterySetting): Battery | Promise<Battery> {
  const { battery, nb, stock } = setting;
  if (battery === 'sieve') return sieveBattery(setting);
  if (battery === 'fips') return fipsBattery;
  return battery === 'dieharder' ? dieharderBattery() : testU01Battery(battery, Number(nb ?? 0), stock === true);
}

/** The battery with only the chosen tests in it. Throws a RunError if its tool is missing. */
export async function loadBattery(setting: BatterySetting): Promise<Battery> {
  const whole = await wholeBattery(setting);
  const numbers = whole.tests.map((test) => test.number);
  const stray = setting.tests?.find((number) => !numbers.includes(number));
  if (stray !== undefined) {
    const size = setting.nb ? ` at nb = ${setting.nb}` : '';
    throw new InputError(
      `${BATTERY_TITLES[setting.battery]} has no test ${stray}${size}; it has ${formatTests(numbers)}`,
    );
  }
  const tests = whole.tests.filter(
    (test) => (setting.tests?.includes(test.number) ?? true) && (setting.ntuple ?? test.ntuple) === test.ntuple,
  );
  if (tests.length === 0) throw new InputError(`none of these tests runs at ntuple ${setting.ntuple ?? ''}`);
  // A battery's notes are about the tests that it leaves out, none of which can have been chosen.
  return { ...whole, tests, notes: setting.tests ? [] : whole.notes };
}
