// Fills from a twister: one workgroup for each stream of each section. Here `before` and `count` are rows, and each
// stream's values are written together. transpose.wgsl then interleaves them.

@compute @workgroup_size(PRAND_LANES)
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  let slot = unfolded(group, groups);
  if (slot >= job.sources) {
    return;
  }
  load_state(slot, lane);
  let stream = slot % job.streams;
  let top = slot / job.streams * ROWS;
  let rows = min(ROWS, job.rows - top);
  // Only the first section has rows to pass over.
  let passed = select(0u, job.before, top == 0u);
  let start = job.start + stream * job.count + top + passed - job.before;
  for (var made = 0u; made <= (rows - 1u) * EVERY; made += PRAND_LANES) {
    let word = prand_next(lane);
    let index = (made + lane) / EVERY - passed;
    if (index < rows - passed && (made + lane) % EVERY == 0u) {
      output[start + index] = value_of(word);
    }
  }
  // The ring still holds the window at the last row, and that after it.
  if (job.destinations != 0u && top + rows == job.rows) {
    prand_start = job.saved - top;
    for (var i = lane; i < PRAND_STATE_WORDS; i += PRAND_LANES) {
      states[(job.destination + stream) * PRAND_STATE_WORDS + i] = prand_get(i);
    }
  }
}
