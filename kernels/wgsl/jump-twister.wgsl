// Makes states of a twister, as jump-private.wgsl does for others. A jump has coefficients for each of `job.streams`
// streams in turn.
//
// Word i of the new window is the sum of words i + j of the sequence, over the terms t^j of the jump. An invocation
// keeps SUMS such sums. The ring's mirror lets one address serve them all, and terms are added two at a time.

// Dawn expands firstTrailingBit into some twenty operations, where GPUs count bits in one.
fn lowest_term(terms: u32) -> u32 {
  return countOneBits(~terms & (terms - 1u));
}

@compute @workgroup_size(PRAND_LANES)
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  let made = unfolded(group, groups);
  if (made >= job.destinations) {
    return;
  }
  load_state(job.source + made % job.sources, lane);
  let coefficients = (made / job.sources * job.streams + made % job.streams) * PRAND_JUMP_WORDS;
  // A window that is too long for one workgroup's sums is shared among several.
  let first = group.z * SUMS * PRAND_LANES;
  var sums: array<u32, SUMS>;
  var steps = 0u;
  for (var word = 0u; word < PRAND_JUMP_WORDS; word++) {
    for (; steps < 32u * (word + 1u); steps += PRAND_LANES) {
      // Sums past the window's end read the words that the step replaces.
      workgroupBarrier();
      _ = prand_next(lane);
    }
    let origin = first + 32u * word;
    var terms = input[coefficients + word];
    while ((terms & (terms - 1u)) != 0u) {
      let one = (origin + lowest_term(terms)) % PRAND_RING + lane;
      terms &= terms - 1u;
      let other = (origin + lowest_term(terms)) % PRAND_RING + lane;
      terms &= terms - 1u;
      for (var i = 0u; i < SUMS; i++) { // unrolled
        sums[i] ^= prand_ring[one + i * PRAND_LANES] ^ prand_ring[other + i * PRAND_LANES];
      }
    }
    if (terms != 0u) {
      let last = (origin + lowest_term(terms)) % PRAND_RING + lane;
      for (var i = 0u; i < SUMS; i++) { // unrolled
        sums[i] ^= prand_ring[last + i * PRAND_LANES];
      }
    }
  }
  let destination = (job.destination + made) * PRAND_STATE_WORDS;
  for (var i = 0u; i < SUMS; i++) { // unrolled
    let index = first + i * PRAND_LANES + lane;
    if (index < PRAND_WINDOW) {
      states[destination + index] = sums[i];
    }
  }
  for (var i = PRAND_WINDOW + lane; group.z == 0u && i < PRAND_STATE_WORDS; i += PRAND_LANES) {
    states[destination + i] = prand_get(i);
  }
}
