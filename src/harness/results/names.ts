// The names of the batteries and the verdicts.

export const BATTERIES = [
  'smallcrush',
  'crush',
  'bigcrush',
  'rabbit',
  'alphabit',
  'blockalphabit',
  'pseudodiehard',
  'fips',
  'dieharder',
  'sieve',
] as const;
/** The name of a battery, as `--battery` takes it. */
export type BatteryName = (typeof BATTERIES)[number];

export const BATTERY_TITLES: Readonly<Record<BatteryName, string>> = {
  smallcrush: 'SmallCrush',
  crush: 'Crush',
  bigcrush: 'BigCrush',
  rabbit: 'Rabbit',
  alphabit: 'Alphabit',
  blockalphabit: 'BlockAlphabit',
  pseudodiehard: 'pseudoDIEHARD',
  fips: 'FIPS-140-2',
  dieharder: 'dieharder',
  sieve: 'The sieve',
};

/** From worst to best. */
export const VERDICTS = ['fail', 'error', 'suspect', 'pass'] as const;
/** `suspect` is unusual but may be chance; `error` means that there is no value to judge. */
export type Verdict = (typeof VERDICTS)[number];
