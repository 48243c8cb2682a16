// The bulk kernels of twisters: a workgroup for each section.

fn load_state(slot: u32, lane: u32) {
  for (var i = lane; i < PRAND_STATE_WORDS; i += PRAND_LANES) {
    prand_set(i, states[slot * PRAND_STATE_WORDS + i]);
  }
  workgroupBarrier();
}

// An invocation sums one word of the new window. Each workgroup makes the sequence for itself, which is cheap beside
// the sums.
@compute @workgroup_size(PRAND_LANES)
fn jump(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  load_state(job.source + group.x, lane);
  let index = group.y * PRAND_LANES + lane;
  var sum = 0u;
  var made = 0u;
  for (var word = 0u; word < PRAND_JUMP_WORDS; word++) {
    for (; made < 32u * (word + 1u); made += PRAND_LANES) {
      _ = prand_next(lane);
    }
    for (var terms = jumps[job.jump * PRAND_JUMP_WORDS + word]; terms != 0u; terms &= terms - 1u) {
      sum ^= prand_at(32u * word + firstTrailingBit(terms) + min(index, PRAND_WINDOW - 1u));
    }
  }
  if (index < PRAND_STATE_WORDS) {
    states[(job.destination + group.x) * PRAND_STATE_WORDS + index] = select(prand_get(index), sum, index < PRAND_WINDOW);
  }
}

@compute @workgroup_size(PRAND_LANES)
fn fill(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  load_state(job.source + group.x, lane);
  let first = (job.first_section + group.x) * job.section_stride;
  for (var top = 0u; top < job.length && (job.save != 0u || first + top * job.row_stride < job.end); top += PRAND_LANES) {
    let word = prand_next(lane);
    if (top + lane < job.length) {
      emit(first + (top + lane) * job.row_stride, word);
    }
  }
  for (var i = lane; job.save != 0u && i < PRAND_STATE_WORDS; i += PRAND_LANES) {
    states[(job.destination + group.x) * PRAND_STATE_WORDS + i] = prand_get(i);
  }
}
