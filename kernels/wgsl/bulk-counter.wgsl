// A counter-based generator needs no sections for a single stream. An invocation reads the state once and makes a few
// blocks, each beside those of its neighbours. src/backends/gpu/cursor.ts has the product of these two numbers.
const BLOCK_THREADS = 128u;
const BLOCKS_EACH = 16u;

fn make_blocks(group: u32, lane: u32, plain: bool) {
  let at = job.source * PRAND_STATE_WORDS;
  let place = states[at];
  let counter = vec4u(states[at + 1u], states[at + 2u], states[at + 3u], states[at + 4u]);
  let key = vec2u(states[at + 5u], states[at + 6u]);
  let first = (job.begin + place) / 4u + group * BLOCK_THREADS * BLOCKS_EACH + lane;
  let count = job.end - job.begin;
  let start = job.output_start;
  let before = place + job.begin;
  for (var i = 0u; i < BLOCKS_EACH; i++) {
    let block = first + i * BLOCK_THREADS;
    let words = prand_block(prand_add_counter(counter, vec4u(block, 0u, 0u, 0u)), key);
    // Words before the first wrap round to beyond the last.
    if (plain) {
      let to = 4u * block - before + vec4u(0u, 1u, 2u, 3u);
      if (to.x < count) { output[start + to.x] = words.x; }
      if (to.y < count) { output[start + to.y] = words.y; }
      if (to.z < count) { output[start + to.z] = words.z; }
      if (to.w < count) { output[start + to.w] = words.w; }
    } else {
      for (var j = 0u; j < 4u; j++) {
        emit(4u * block - place + j, words[j]);
      }
    }
  }
}

@compute @workgroup_size(BLOCK_THREADS)
fn blocks(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  make_blocks(group.x, lane, false);
}

// For a job of all the words as they are. An adapter that runs both sides of a branch would pay for all of `emit`.
@compute @workgroup_size(BLOCK_THREADS)
fn plain_blocks(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  make_blocks(group.x, lane, true);
}
