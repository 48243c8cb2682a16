// The adaptive grid of VEGAS.
import type { Iteration } from './iteration.js';

/** Lepage's α: how boldly the grid follows one iteration's weights. */
const STIFFNESS = 1.5;
/** The share of the bins that is spread evenly, so that a region where nothing has been seen yet keeps some points. */
export const RESERVE = 0.002;

export function evenEdges(dimensions: number, bins: number): Float64Array {
  return new Float64Array(dimensions * (bins + 1)).map((_, i) => (i % (bins + 1)) / bins);
}

/** Averages each weight with those up to `radius` bins away, the nearer the more. The ends are mirrors. */
function smoothed(weights: Float64Array, radius: number): Float64Array {
  const count = weights.length;
  const reach = Math.floor(radius) | 0;
  const result = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    let total = 0;
    for (let j = i - reach; j <= i + reach; j++) {
      total += (radius - Math.abs(i - j)) * weights[j < 0 ? -1 - j : j < count ? j : 2 * count - 1 - j];
    }
    result[i] = total;
  }
  return result;
}

/** The fewer the points, the noisier the weights and the wider the smoothing. The factors were tuned on Genz's families. */
export function smoothingRadius({ cubes, bins, byVariance }: Iteration): number {
  return byVariance ? Math.max(2, bins / 60) : bins / Math.max(4, 2 * cubes ** 0.25);
}

/** Lepage's damped weights, which add up to 1; undefined if all are 0. Each weight may stand for `merged` bins. */
export function dampedShares(weights: Float64Array, radius: number, merged = 1): Float64Array | undefined {
  const smooth = smoothed(weights, radius);
  const total = merged * smooth.reduce((sum, weight) => sum + weight);
  if (!(total > 0 && total < Infinity)) return undefined;
  const damped = smooth.map((weight) =>
    weight > 0 && weight < total ? ((weight / total - 1) / Math.log(weight / total)) ** STIFFNESS : Number(weight > 0),
  );
  const sum = damped.reduce((all, demand) => all + demand);
  return damped.map((demand) => demand / sum);
}

/** How many of the new bins each old one should get, in proportion. */
function demands(iteration: Iteration, weights: Float64Array, edges: Float64Array, step: number): Float64Array {
  const shares = step > 0 ? dampedShares(weights, smoothingRadius(iteration)) : undefined;
  if (!shares) return new Float64Array(weights.length).fill(1);
  // A step in the integrand that no fine cube happens to straddle shows no variance. If its bin then grew freely, later
  // iterations would miss it too and state far too small an error. With this floor a bin at most doubles.
  const floor = iteration.byVariance ? 1 / shares.length : 0;
  const full = shares.map((share, i) => share + floor + RESERVE * (edges[i + 1] - edges[i]));
  return step === 1 ? full : full.map((demand) => demand ** step);
}

/**
 * A grid of `bins` bins an axis, each of which gets an equal share of what the old bins demand.
 * `steps` says how far each axis follows its weights: from 0, not at all, to 1.
 */
export function refine(
  iteration: Iteration,
  weights: Float64Array,
  steps: readonly number[],
  bins: number,
): Float64Array {
  const { edges, bins: old } = iteration;
  const refined = new Float64Array(steps.length * (bins + 1));
  for (const [axis, step] of steps.entries()) {
    const from = edges.subarray(axis * (old + 1), (axis + 1) * (old + 1));
    if (step === 0 && bins === old) {
      refined.set(from, axis * (bins + 1));
      continue;
    }
    const demand = demands(iteration, weights.subarray(axis * old, (axis + 1) * old), from, step);
    const share = demand.reduce((sum, each) => sum + each) / bins;
    let [bin, passed] = [0, 0];
    for (let edge = 1; edge < bins; edge++) {
      while (bin < old - 1 && passed + demand[bin] < edge * share) passed += demand[bin++];
      refined[axis * (bins + 1) + edge] =
        from[bin] + ((from[bin + 1] - from[bin]) * (edge * share - passed)) / demand[bin];
    }
    refined[axis * (bins + 1) + bins] = 1;
  }
  return refined;
}
