// One slab of cubes of a VEGAS iteration in single precision; src/montecarlo/vegas/chunk.ts is the reference.
// DIMENSIONS and `integrand` come before this. An invocation samples one cube.
//
// Nothing depends on the order in which invocations run: sums of floats follow a fixed tree, and the grid's weights
// are added as integers.

struct Slab {
  cubes: u32,
  // The points of each cube, and how many of the first cubes have one more.
  each: u32,
  extra: u32,
  bins: u32,
  by_variance: u32,
  // For each axis: its strata and the first cube's place among them, as integers, then its lower bound and width.
  axes: array<vec4u, DIMENSIONS>,
}

struct Report {
  // The complement of the first point whose value is not finite, and the bits of the largest value and weight.
  bad_point: atomic<u32>,
  largest_value: atomic<u32>,
  largest: atomic<u32>,
  // Each workgroup's two sums, and then a 64-bit weight for each axis and bin.
  sums: array<vec2f, GROUPS>,
  weights: array<atomic<u32>>,
}

@group(0) @binding(0) var<storage, read> slab: Slab;
@group(0) @binding(1) var<storage, read> edges: array<f32>;
// A word for each coordinate, which `evaluate` replaces by its bin.
@group(0) @binding(2) var<storage, read_write> words: array<u32>;
@group(0) @binding(3) var<storage, read_write> weights: array<f32>;
@group(0) @binding(4) var<storage, read_write> report: Report;

var<workgroup> partial: array<vec2f, THREADS>;

fn first_point(cube: u32) -> u32 {
  return cube * slab.each + min(cube, slab.extra);
}

fn value_at(cube: u32, point: u32) -> f32 {
  var x: array<f32, DIMENSIONS>;
  var bins: array<u32, DIMENSIONS>;
  var jacobian = 1.0;
  var rest = cube;
  for (var axis = 0u; axis < DIMENSIONS; axis++) {
    let facts = slab.axes[axis];
    let stratum = (rest + facts.y) % facts.x;
    rest = (rest + facts.y) / facts.x;
    // The stratum's whole bins are split off in integers, which leaves all of a float's bits for the place in a bin.
    let start = stratum * slab.bins;
    let within = (f32(words[point * DIMENSIONS + axis] >> 9u) + 0.5) * 0x1p-23f;
    let y = (f32(start % facts.x) + within * f32(slab.bins)) / f32(facts.x);
    bins[axis] = min(start / facts.x + u32(y), slab.bins - 1u);
    let at = axis * (slab.bins + 1u) + bins[axis];
    let size = edges[at + 1u] - edges[at];
    let unit = edges[at] + size * (y - f32(bins[axis] - start / facts.x));
    x[axis] = bitcast<f32>(facts.z) + bitcast<f32>(facts.w) * min(unit, 0x1.fffffep-1f);
    jacobian *= size * f32(slab.bins);
  }
  let value = integrand(x) * jacobian;
  let size = bitcast<u32>(value) & 0x7fffffffu;
  atomicMax(&report.largest_value, size);
  // A value that is not finite leaves its point in place of its bins.
  let bad = size >= 0x7f800000u;
  for (var axis = 0u; axis < DIMENSIONS; axis++) {
    words[point * DIMENSIONS + axis] = select(bins[axis], bitcast<u32>(x[axis]), bad);
  }
  if (bad) {
    atomicMax(&report.bad_point, ~point);
  }
  return value;
}

@compute @workgroup_size(THREADS)
fn evaluate(@builtin(global_invocation_id) id: vec3u) {
  for (var point = first_point(id.x); id.x < slab.cubes && point < first_point(id.x + 1u); point++) {
    weights[point] = value_at(id.x, point);
  }
}

// The cube's mean, and the variance of that. It replaces the points' values by their weights.
fn sample_cube(cube: u32) -> vec2f {
  // A power of two that brings the largest value near 1, so that squares neither overflow nor vanish.
  let scale = bitcast<f32>((254u - min(253u, atomicLoad(&report.largest_value) >> 23u)) << 23u);
  let first = first_point(cube);
  let end = first_point(cube + 1u);
  let points = f32(end - first);
  var sum = 0.0;
  for (var point = first; point < end; point++) {
    weights[point] *= scale;
    sum += weights[point];
  }
  var squares = 0.0;
  for (var point = first; point < end; point++) {
    let value = weights[point];
    let square = (value - sum / points) * (value - sum / points);
    weights[point] = select(value * value / points, square / (points - 1.0), slab.by_variance != 0u);
    atomicMax(&report.largest, bitcast<u32>(weights[point]));
    squares += square;
  }
  return vec2f(sum / points, squares / (points * (points - 1.0)));
}

@compute @workgroup_size(THREADS)
fn summarise(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let cube = group.x * THREADS + lane;
  partial[lane] = vec2f(0.0);
  if (cube < slab.cubes) {
    partial[lane] = sample_cube(cube);
  }
  for (var half = THREADS / 2u; half > 0u; half /= 2u) {
    workgroupBarrier();
    if (lane < half) {
      partial[lane] += partial[lane + half];
    }
  }
  if (lane == 0u) {
    report.sums[group.x] = partial[0];
  }
}

// An invocation adds one point's weight, in units of 2^−31 of the largest, to its bin on every axis.
@compute @workgroup_size(THREADS)
fn weigh(@builtin(global_invocation_id) id: vec3u) {
  let largest = bitcast<f32>(atomicLoad(&report.largest));
  if (id.x >= first_point(slab.cubes) || atomicLoad(&report.bad_point) != 0u || largest < 0x1p-120f) {
    return;
  }
  let units = u32(weights[id.x] / largest * 0x1p31f);
  for (var axis = 0u; axis < DIMENSIONS; axis++) {
    let at = 2u * (axis * slab.bins + words[id.x * DIMENSIONS + axis]);
    if (atomicAdd(&report.weights[at], units) > ~units) {
      atomicAdd(&report.weights[at + 1u], 1u);
    }
  }
}
