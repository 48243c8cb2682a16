// What the kernels that fill a buffer share. src/backends/gpu/layout.ts explains rows and sections.
//
// llvmpipe silently ends an invocation's loops after 65,535 turns in all. The longest here takes about half of that.

// One dispatch. src/backends/gpu/kernels.ts lists the same fields.
struct Job {
  // The first block of a counter-based generator, and its key.
  counter: vec4u,
  key: vec2u,
  // A normal's mean and deviation, as their bits, or the least integer and the number of integers.
  parameters: vec2u,
  // Slots of `states`: the first to read and the first to write, and how many of each there are.
  source: u32,
  destination: u32,
  sources: u32,
  destinations: u32,
  streams: u32,
  // The rows from the first section's start to the last word that is wanted.
  rows: u32,
  // After passing over `before` values, a kernel writes `count` of them from `start` on.
  before: u32,
  count: u32,
  start: u32,
  // The row whose states a twister saves, if `destinations` is not 0.
  saved: u32,
}

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read_write> states: array<u32>;
// A jump's coefficients, or the words that an earlier dispatch has made.
@group(0) @binding(2) var<storage, read> input: array<u32>;
@group(0) @binding(3) var<storage, read_write> output: array<u32>;

// The index wraps round to beyond the last for values before the first.
fn store(index: u32, value: u32) {
  if (index < job.count) {
    output[job.start + index] = value;
  }
}

// A dispatch has at most 65,535 workgroups in each dimension, so a long one is folded.
fn unfolded(group: vec3u, groups: vec3u) -> u32 {
  return group.y * groups.x + group.x;
}
