// One slab of cubes of a VEGAS iteration in single precision; src/montecarlo/vegas/chunk.ts is the reference.
// The constants, vegas-functions.wgsl and `integrand` come before this. An invocation samples one cube.
//
// Nothing depends on the order in which invocations run: sums of floats follow a fixed tree, and the grid's weights
// are added as integers.

struct Axis {
  // Its strata, and the first cube's place among them.
  strata: u32,
  first: u32,
  lower: f32,
  width: f32,
  // The least and the greatest float strictly inside the box.
  least: f32,
  greatest: f32,
}

struct Slab {
  cubes: u32,
  // The points of each cube, and how many of the first cubes have one more.
  each: u32,
  extra: u32,
  bins: u32,
  by_variance: u32,
  zero: u32,
  axes: array<Axis, DIMENSIONS>,
}

// A workgroup's sums. `within` has the cubes' means, their variances, the squares of those, and the terms' sizes.
// `other` has the variances by neighbours, the squares of those, and the errors of rounding.
struct Sums {
  within: vec4f,
  other: vec4f,
}

// The buffers hold no long arrays of structs, which OpenGL takes seconds to compile.
struct Report {
  // The complement of the first point whose value is not finite, and the bits of the largest term and weight.
  bad_point: atomic<u32>,
  largest_term: atomic<u32>,
  largest_weight: atomic<u32>,
  // For each set of cubes: the bits of its largest value, and the top bits of its largest term above that one's index.
  @align(16) peaks: array<atomic<u32>, PEAKS>,
  sightings: array<atomic<u32>, PEAKS>,
  sums: array<vec4f, 2u * GROUPS>,
  // Points that the host looks at again in double precision: each one's term, cube and words.
  probes: array<u32, THREADS * (2u + DIMENSIONS)>,
  // A 64-bit weight for each axis and bin.
  weights: array<atomic<u32>>,
}

struct Work {
  // For each cube: the mean of its values, its Jacobian, and what a nudge does to its first term.
  cubes: array<vec3f, THREADS * GROUPS>,
  // For each point its term, which `summarise` replaces by its weight.
  terms: array<f32>,
}

const INDEX_MASK = 0x7ffffu;
const BIN_MASK = 0x1ffu;

@group(0) @binding(0) var<storage, read> slab: Slab;
// Each bin's start and size. A size is rounded by itself, because a narrow bin's edges may round to one float.
@group(0) @binding(1) var<storage, read> grid: array<vec2f>;
// A word for each coordinate. A float needs only its top 23 bits, and `evaluate` puts the bin in the others.
@group(0) @binding(2) var<storage, read_write> words: array<u32>;
@group(0) @binding(3) var<storage, read_write> work: Work;
@group(0) @binding(4) var<storage, read_write> report: Report;

var<workgroup> partial: array<Sums, THREADS>;

fn unknown_zero() -> u32 {
  return slab.zero;
}

fn first_point(cube: u32) -> u32 {
  return cube * slab.each + min(cube, slab.extra);
}

// The integrand's value at a point, which gives its Jacobian too. With `nudge`, each coordinate first moves towards the
// middle of the box, by as much as rounding may have moved it.
fn value_at(cube: u32, index: u32, nudge: bool, jacobian: ptr<function, f32>) -> Real {
  var x: array<f32, DIMENSIONS>;
  var rest = cube;
  *jacobian = 1.0;
  for (var i = 0u; i < DIMENSIONS; i++) {
    let axis = slab.axes[i];
    let stratum = (rest + axis.first) % axis.strata;
    rest = (rest + axis.first) / axis.strata;
    // The stratum's whole bins are split off in integers, which leaves all of a float's bits for the place in a bin.
    let start = stratum * slab.bins;
    let word = words[index * DIMENSIONS + i];
    let within = (f32(word >> 9u) + 0.5) * 0x1p-23f;
    // Rounding must not carry a point out of its stratum's last bin, to where the Jacobian is another.
    let end = f32(start % axis.strata + slab.bins) / f32(axis.strata);
    let y = min((f32(start % axis.strata) + within * f32(slab.bins)) / f32(axis.strata), end * 0x1.fffff8p-1f);
    let number = min(start / axis.strata + u32(y), slab.bins - 1u);
    words[index * DIMENSIONS + i] = (word & ~BIN_MASK) | number;
    let bin = grid[i * slab.bins + number];
    let offset = axis.width * (bin.x + bin.y * (y - f32(number - start / axis.strata)));
    let step = select(0.0, 0x1p-23f, nudge) * (abs(axis.lower) + offset);
    let inside = clamp(axis.lower + offset, axis.least, axis.greatest);
    x[i] = clamp(inside + select(step, -step, offset > 0.5 * axis.width), axis.least, axis.greatest);
    *jacobian *= bin.y * f32(slab.bins);
  }
  return integrand(x);
}

// A cube's first point is evaluated again with a nudge, to see what rounding its coordinates does. So is a point whose
// value is not finite: floats are so few that one may fall exactly on a pole, as a double all but never does.
// One loop does both, because a second call of the integrand would double the time to compile it.
@compute @workgroup_size(THREADS)
fn evaluate(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= slab.cubes) {
    return;
  }
  let first = first_point(id.x);
  let end = first_point(id.x + 1u);
  var mean = 0.0;
  var jacobian = 1.0;
  var rounding = 0.0;
  var peak = 0u;
  var sighting = 0u;
  var value: Real;
  var nudge = false;
  for (var index = first; index < end;) {
    let found = value_at(id.x, index, nudge, &jacobian);
    if (!nudge || !is_finite(value)) {
      value = found;
    } else if (is_finite(found)) {
      rounding = abs(found.value - value.value) * jacobian;
    }
    nudge = !nudge && (index == first || !is_finite(value));
    if (!nudge) {
      let term = value.value * jacobian;
      work.terms[index] = term;
      mean += value.value / f32(end - first);
      if (!is_finite(Real(term, is_finite(value)))) {
        atomicMax(&report.bad_point, ~index);
      }
      peak = max(peak, size_bits(value.value));
      sighting = max(sighting, ((size_bits(term) << 1u) & ~INDEX_MASK) | index);
      index++;
    }
  }
  // The cubes are dealt by a hash. Dealt in turn, all those along a ridge could fall into one set.
  let mixed = id.x * 0x9e3779b1u;
  let own = (((mixed ^ (mixed >> 15u)) * 0x85ebca6bu) >> 16u) % PEAKS;
  atomicMax(&report.peaks[own], peak);
  atomicMax(&report.sightings[own], sighting);
  atomicMax(&report.largest_term, max(sighting >> 1u, size_bits(rounding)));
  work.cubes[id.x] = vec3f(mean, jacobian, rounding);
}

// The first lanes report the largest terms, the next one the point that is not finite, and the others points spread
// through the slab.
@compute @workgroup_size(THREADS)
fn probe(@builtin(local_invocation_index) lane: u32) {
  let points = first_point(slab.cubes);
  var index = u32(fract(f32(lane) * 0.618034) * f32(points));
  if (lane < PEAKS) {
    index = atomicLoad(&report.sightings[lane]) & INDEX_MASK;
  } else if (lane == PEAKS) {
    index = ~atomicLoad(&report.bad_point);
  }
  index = min(index, points - 1u);
  let cube = select((index - slab.extra) / slab.each, index / (slab.each + 1u), index < first_point(slab.extra));
  let at = lane * (2u + DIMENSIONS);
  report.probes[at] = bitcast<u32>(work.terms[index]);
  report.probes[at + 1u] = cube;
  for (var i = 0u; i < DIMENSIONS; i++) {
    report.probes[at + 2u + i] = words[index * DIMENSIONS + i];
  }
}

// It replaces the points' terms by their weights.
fn sum_cube(cube: u32) -> Sums {
  // A power of two that brings the largest term near 1, so that squares neither overflow nor vanish.
  let scale = bitcast<f32>((254u - min(253u, atomicLoad(&report.largest_term) >> 23u)) << 23u);
  let first = first_point(cube);
  let end = first_point(cube + 1u);
  let points = f32(end - first);
  var sum = 0.0;
  var sizes = 0.0;
  for (var index = first; index < end; index++) {
    work.terms[index] *= scale;
    sum += work.terms[index];
    sizes += abs(work.terms[index]);
  }
  var squares = 0.0;
  for (var index = first; index < end; index++) {
    let term = work.terms[index];
    let square = (term - sum / points) * (term - sum / points);
    work.terms[index] = select(term * term / points, square / (points - 1.0), slab.by_variance != 0u);
    atomicMax(&report.largest_weight, bitcast<u32>(work.terms[index]));
    squares += square;
  }
  let variance = squares / (points * (points - 1.0));
  let own = work.cubes[cube];
  var by_neighbours = 0.0;
  if (DIMENSIONS == 1u && cube > 0u && cube + 1u < slab.cubes) {
    let bend = (work.cubes[cube - 1u].x - own.x) + (work.cubes[cube + 1u].x - own.x);
    let difference = clamp(bend * own.y * scale, -0x1p24f, 0x1p24f);
    by_neighbours = difference * difference / 6.0;
  }
  return Sums(
    vec4f(sum / points, variance, variance * variance, sizes),
    vec4f(by_neighbours, by_neighbours * by_neighbours, own.z * scale, 0.0),
  );
}

@compute @workgroup_size(THREADS)
fn summarise(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let cube = group.x * THREADS + lane;
  partial[lane] = Sums();
  if (cube < slab.cubes) {
    partial[lane] = sum_cube(cube);
  }
  for (var half = THREADS / 2u; half > 0u; half /= 2u) {
    workgroupBarrier();
    if (lane < half) {
      partial[lane].within += partial[lane + half].within;
      partial[lane].other += partial[lane + half].other;
    }
  }
  if (lane == 0u) {
    report.sums[2u * group.x] = partial[0].within;
    report.sums[2u * group.x + 1u] = partial[0].other;
  }
}

// An invocation adds one point's weight, in units of 2^−31 of the largest, to its bin on every axis.
@compute @workgroup_size(THREADS)
fn weigh(@builtin(global_invocation_id) id: vec3u) {
  let largest = bitcast<f32>(atomicLoad(&report.largest_weight));
  if (id.x >= first_point(slab.cubes) || atomicLoad(&report.bad_point) != 0u || largest < 0x1p-120f) {
    return;
  }
  let units = u32(work.terms[id.x] / largest * 0x1p31f);
  for (var i = 0u; i < DIMENSIONS; i++) {
    let at = 2u * (i * slab.bins + (words[id.x * DIMENSIONS + i] & BIN_MASK));
    if (atomicAdd(&report.weights[at], units) > ~units) {
      atomicAdd(&report.weights[at + 1u], 1u);
    }
  }
}
