// The adaptive grid of VEGAS.
import type { Iteration } from './iteration.js';

/** Lepage's α: how boldly the grid follows one iteration's weights. */
const STIFFNESS = 1.5;
/** The share of the bins that is spread evenly, so that a region where nothing has been seen yet keeps some points. */
const RESERVE = 0.002;

export function evenEdges(dimensions: number, bins: number): Float64Array {
  return new Float64Array(dimensions * (bins + 1)).map((_, i) => (i % (bins + 1)) / bins);
}

/** Averages each weight with those up to `radius` bins away, the nearer the more. The ends are mirrors. */
function smoothed(weights: Float64Array, radius: number): Float64Array {
  const count = weights.length;
  const result = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    for (let j = i - Math.floor(radius); j <= i + radius; j++) {
      result[i] += (radius - Math.abs(i - j)) * weights[j < 0 ? -1 - j : j < count ? j : 2 * count - 1 - j];
    }
  }
  return result;
}

/** How many of the new bins each old one should get, in proportion. */
function demands(weights: Float64Array, edges: Float64Array, radius: number, fine: boolean): Float64Array {
  const smooth = smoothed(weights, radius);
  const total = smooth.reduce((sum, weight) => sum + weight);
  if (!(total > 0 && total < Infinity)) return smooth.fill(1);
  const damped = smooth.map((weight) =>
    weight > 0 && weight < total ? ((weight / total - 1) / Math.log(weight / total)) ** STIFFNESS : Number(weight > 0),
  );
  const sum = damped.reduce((all, demand) => all + demand);
  // A step in the integrand that no fine cube happens to straddle shows no variance. If its bin then grew freely, later
  // iterations would miss it too and state far too small an error. With this floor a bin at most doubles.
  const floor = fine ? 1 / damped.length : 0;
  return damped.map((demand, i) => demand / sum + floor + RESERVE * (edges[i + 1] - edges[i]));
}

/** A grid of `bins` bins an axis, each of which gets an equal share of what the old bins demand. */
export function refine(
  { strata, cubes, edges, bins: old, byVariance }: Iteration,
  weights: Float64Array,
  bins: number,
): Float64Array {
  const dimensions = strata.length;
  // The fewer the points, the noisier the weights and the wider the smoothing. The factors were tuned on Genz's families.
  const radius = byVariance ? Math.max(2, old / 60) : old / Math.max(4, 2 * cubes ** 0.25);
  const refined = new Float64Array(dimensions * (bins + 1));
  for (let axis = 0; axis < dimensions; axis++) {
    const from = edges.subarray(axis * (old + 1), (axis + 1) * (old + 1));
    const demand = demands(weights.subarray(axis * old, (axis + 1) * old), from, radius, byVariance);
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
