// The ways in which a stated error stops meaning anything, each with what to try.
import type { Box } from '../box.js';
import type { Abandoned } from './abandoned.js';
import { sum } from './arithmetic.js';
import { type Combination, isConstant } from './combine.js';
import type { Arithmetic, Measurement } from './measurement.js';

export interface Setting {
  readonly box: Box;
  readonly arithmetic: Arithmetic;
  /** Whether the integrand is known to have a part, such as a comparison, that could vary where no point fell. */
  readonly mayHide: boolean;
}

export interface Findings extends Setting {
  readonly kept: readonly Measurement[];
  readonly result: Combination;
  readonly abandoned: Abandoned | undefined;
}

/** An error that rests on fewer cubes than this is itself a guess. */
const LEAST_FREEDOM = 10;
const AMPLE_FREEDOM = 300;
/** With an error above this share of the integral of the absolute value, the sum rests on under 100 points. */
const LARGEST_ERROR = 0.1;
/** A tail whose variance is just infinite has a peak ratio of about 7. A bounded integrand's is near 1. */
const UNBOUNDED = 2.5;
/** In standard errors: a trend that chance gives once in 2,000 times. */
const DRIFT = 3.5;
/** A sound calculation in single precision loses less than this share. */
const USUAL_ROUNDING = 2 ** -16;
const SHOWN_COORDINATES = 8;
const LEAST_NORMAL = 2 ** -1022;

const averageOf = ({ kept, result }: Findings, figure: (each: Measurement) => number): number =>
  sum(kept.map((each, i) => figure(each) * result.shares[i]));

/** How many cubes in effect carry the variance of the result. */
function freedomOf({ kept, result }: Findings): number {
  const parts = kept.map(({ error }, i) => ((error * result.shares[i]) / result.error) ** 2);
  return sum(parts) ** 2 / sum(parts.map((part, i) => part ** 2 / kept[i].freedom));
}

/** Whether a good part of the evaluations that count went to iterations which, though large, rested on a few points. */
function wasSearching(kept: readonly Measurement[]): boolean {
  const searching = kept.filter(
    ({ evals, error, magnitude, freedom }) =>
      evals >= 1000 && freedom < LEAST_FREEDOM && error > LARGEST_ERROR * magnitude,
  );
  const [some, all] = [searching, kept].map((each) => sum(each.map(({ evals }) => evals)));
  return some > all / 6;
}

function fewPoints(findings: Findings): string | undefined {
  const { kept, result, box } = findings;
  const ratios = kept.map(({ peakRatio }) => peakRatio).sort((a, b) => a - b);
  const peakRatio = ratios[ratios.length >> 1];
  const unbounded = peakRatio > UNBOUNDED;
  const freedom = freedomOf(findings);
  const singular = 'if it has a singularity, remove that by a change of variables such as x = t^4';
  if (
    result.error > LARGEST_ERROR * averageOf(findings, ({ magnitude }) => magnitude) &&
    result.error > result.rounding
  ) {
    return `a few points carry the sum, so the estimates never settled and the value may be far off: use more evaluations, a longer warm-up or a smaller box${unbounded ? `; the variance or the integral itself may be infinite, so ${singular}` : ''}`;
  }
  // The heavier the tail, the more cubes may seem to share the variance in a run that missed the largest terms.
  // In many dimensions a bounded peak has a high ratio too, because so few points come near its top.
  const needed = (15 * peakRatio ** 2) / Math.min(10, box.lower.length) ** 1.4;
  if (unbounded && freedom < Math.min(AMPLE_FREEDOM, Math.max(2.5 * LEAST_FREEDOM, needed))) {
    return `the variance may be infinite: the integrand's largest values show no bound and a few points carry the error, so the estimates never settled and the error may be far too small; ${singular}, and if it has a narrow peak, use more evaluations or a smaller box`;
  }
  if (wasSearching(kept))
    return 'the estimates never settled: after the warm-up a few points still carried the sum, so part of a peak may be missing; use more evaluations, a longer warm-up or a smaller box';
  if (!(freedom < LEAST_FREEDOM)) return undefined;
  return 'a few points carry the error, so it may be too small: use more evaluations, or split the box where the integrand has a step or a peak';
}

/** The slope of the estimates against their order, in its own standard errors. */
function trendOf({ kept, result }: Findings): number {
  const least = Math.min(...result.errors);
  const weights = result.errors.map((error) => (least / error) ** 2);
  const middle = sum(weights.map((weight, i) => weight * i)) / sum(weights);
  const moment = sum(kept.map(({ value }, i) => weights[i] * (i - middle) * ((value - result.value) / least)));
  return moment / Math.sqrt(sum(weights.map((weight, i) => weight * (i - middle) ** 2)));
}

function disagreement(findings: Findings): string | undefined {
  const { disagree, chi2PerDof } = findings.result;
  const trend = trendOf(findings);
  const drift =
    Math.abs(trend) > DRIFT ? `the estimates drift ${trend > 0 ? 'upwards' : 'downwards'} and never settled` : '';
  const cure = 'use more evaluations or a longer warm-up';
  if (!disagree) return drift ? `${drift}, so the error may be too small: ${cure}` : undefined;
  return `${drift && `${drift}; `}the iterations disagree (chi-square ${chi2PerDof.toPrecision(3)} a degree of freedom), so the error was widened and may still be too small: ${cure}`;
}

function lostRegion({ abandoned }: Findings): string | undefined {
  if (!abandoned) return undefined;
  const shown = abandoned.point.slice(0, SHOWN_COORDINATES).map((coordinate) => Number(coordinate.toPrecision(3)));
  const place = `${shown.join(', ')}${abandoned.point.length > shown.length ? ', ...' : ''}`;
  return `the grid has moved away from large values seen near (${place}), so a peak may be missing from the result: use more evaluations, or split the box between the peaks`;
}

function nothingSeen({ kept, mayHide }: Findings): string | undefined {
  const cure = 'shrink the box or use more evaluations';
  if (kept.some(({ zero }) => zero))
    return `the integrand was 0 at every point of an iteration: if it is not 0 everywhere, ${cure}`;
  if (mayHide && kept.every(isConstant))
    return `the integrand had the same value at every point: if it is not constant, ${cure}`;
  return undefined;
}

function precisionLost(findings: Findings): string | undefined {
  const { result, arithmetic, box, kept } = findings;
  const magnitude = averageOf(findings, (each) => each.magnitude);
  if (magnitude < LEAST_NORMAL && !kept.every(({ zero }) => zero))
    return 'the integral is below 2.2e-308, where a double loses its digits: scale the integrand or the box up';
  if (arithmetic === 'f32') {
    return result.rounding >= result.error && result.rounding > USUAL_ROUNDING * magnitude
      ? "the GPU's single precision sets the error, and may add more than is stated: use the CPU"
      : undefined;
  }
  const coarse = box.lower.findIndex((low, axis) => {
    const spacing = (Number.EPSILON * Math.abs(low)) / (box.upper[axis] - low);
    return spacing > 2 ** -30 && spacing * magnitude > result.error;
  });
  return coarse < 0 || kept.every(isConstant)
    ? undefined
    : `the bounds of x${coarse + 1} are so close, for their size, that rounding the points may add more than the error: shift the variable towards 0`;
}

export function warningsOf(findings: Findings): string[] {
  return [disagreement, fewPoints, lostRegion, nothingSeen, precisionLost].flatMap((check) => check(findings) ?? []);
}
