// How often VEGAS's stated error covers a known integral.
import assert from 'node:assert/strict';
import { integrate, openStream } from '../../dist/index.js';
import { sha256 } from './common.js';

/** Runs each problem on so many streams of its own. Only runs without a warning count as within so many errors. */
export async function calibrate(problems, { streams, evals, backend }) {
  const tally = { runs: 0, warned: 0, withinTwo: 0, withinFive: 0, beyondFive: [] };
  for (const { name, expression, dim, exact, options } of problems) {
    const seed = parseInt(sha256(`${name} ${dim}`).slice(0, 8), 16);
    for (let index = 0; index < streams; index++) {
      const stream = openStream('philox', { seed, stream: index, backend });
      const { value, error, warnings } = await integrate(expression, { dim, evals, jobs: 1, ...options, stream });
      const errors = warnings.length > 0 ? NaN : Math.abs(value - exact) / error;
      tally.runs++;
      tally.warned += Number(warnings.length > 0);
      tally.withinTwo += Number(errors <= 2);
      tally.withinFive += Number(errors <= 5);
      if (errors > 5)
        tally.beyondFive.push(
          `${name} in ${dim} dimensions, seed ${seed}, stream ${index}: ${errors.toFixed(1)} errors off`,
        );
    }
  }
  return tally;
}

export const together = (tallies) =>
  tallies.reduce((all, each) =>
    Object.fromEntries(
      Object.keys(all).map((key) => [key, key === 'beyondFive' ? [...all[key], ...each[key]] : all[key] + each[key]]),
    ),
  );

export function assertCalibrated({ runs, warned, withinTwo, withinFive }) {
  const trusted = runs - warned;
  assert.ok(withinTwo >= 0.93 * trusted, `${withinTwo} of ${trusted} lie within two errors`);
  assert.ok(withinFive >= 0.995 * trusted, `${withinFive} of ${trusted} lie within five errors`);
}

export function assertSeldomWarned({ runs, warned }) {
  assert.ok(warned <= 0.02 * runs, `${warned} of ${runs} runs on smooth integrands warn`);
}
