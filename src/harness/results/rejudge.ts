// A stored verdict is only a claim. The p-value beside it decides, wherever that is the worse.
import type { BatteryName, BatteryResult, Statistic } from './result.js';
import { noValue, summarise, verdictOf, worst } from './verdict.js';

export function rejudged<Stored extends Statistic>(battery: BatteryName, statistic: Stored): Stored {
  // FIPS-140-2 has bounds in place of p-values.
  if (battery === 'fips') return statistic;
  const { name, p, verdict } = statistic;
  if (p === null)
    return verdict === 'error' || verdict === 'fail'
      ? statistic
      : { ...statistic, ...noValue(name, 'no p-value was saved') };
  return { ...statistic, verdict: worst([{ verdict }, { verdict: verdictOf(battery, statistic) }]) };
}

export function rejudgedResult(result: BatteryResult): BatteryResult {
  const { battery, verdict } = result;
  const results = result.results.map((row) => rejudged(battery, row));
  const counted = results.filter((row) => !row.unreliable);
  const changed = results.some((row, i) => row.verdict !== result.results[i].verdict);
  return {
    ...result,
    verdict: results.length === 0 ? worst([{ verdict }, { verdict: 'error' }]) : worst([{ verdict }, ...counted]),
    ...(changed && { summary: summarise(battery, results), results }),
  };
}
