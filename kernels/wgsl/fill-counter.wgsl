// Fills from one stream of a counter-based generator, which needs no states: an invocation makes a few blocks.
// The counter's low word does not wrap within a dispatch, so its other words are the same in all invocations.

// An invocation makes four neighbouring words. They pass through this tile, so that neighbouring invocations store
// neighbouring words, however the stream's blocks lie in the buffer.
var<workgroup> tile: array<u32, 4u * THREADS>;

@compute @workgroup_size(THREADS)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let end = min((group.x + 1u) * BLOCKS * THREADS, (job.before + job.count + 3u) / 4u);
  for (var first = group.x * BLOCKS * THREADS; first < end; first += THREADS) {
    let words = prand_block(vec4u(job.counter.x + first + lane, job.counter.yzw), job.key);
    for (var i = 0u; i < 4u; i++) { // unrolled
      tile[4u * lane + i] = value_of(words[i]);
    }
    workgroupBarrier();
    for (var i = 0u; i < 4u; i++) { // unrolled
      store(4u * first - job.before + i * THREADS + lane, tile[i * THREADS + lane]);
    }
    workgroupBarrier();
  }
}
