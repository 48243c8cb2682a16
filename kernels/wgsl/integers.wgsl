// Turns each two words of `input` into a bounded integer. They may come from different invocations or streams, so this
// is a dispatch of its own.

@compute @workgroup_size(THREADS)
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  let index = unfolded(group, groups) * THREADS + lane;
  if (index < job.count) {
    store(index, job.parameters.x + prand_below(input[2u * index], input[2u * index + 1u], job.parameters.y));
  }
}
