// Makes states of a generator that keeps its state in an invocation. The sources are moved on by the first of the
// jumps in `input`, then by the second, and so on until there are enough.

@compute @workgroup_size(THREADS)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= job.destinations) {
    return;
  }
  let turn = id.x / job.sources;
  let source = job.source + id.x - turn * job.sources;
  var state: PrandState;
  for (var i = 0u; i < PRAND_STATE_WORDS; i++) { // unrolled
    state.words[i] = states[source * PRAND_STATE_WORDS + i];
  }
  var coefficients: PrandJump;
  for (var i = 0u; i < PRAND_JUMP_WORDS; i++) { // unrolled
    coefficients[i] = input[turn * PRAND_JUMP_WORDS + i];
  }
  prand_advance(&state, &coefficients);
  for (var i = 0u; i < PRAND_STATE_WORDS; i++) { // unrolled
    states[(job.destination + id.x) * PRAND_STATE_WORDS + i] = state.words[i];
  }
}
