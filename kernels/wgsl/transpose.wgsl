// Interleaves streams whose values lie one stream after another in `input`. They pass through a tile, so that
// neighbouring invocations both load and store neighbouring words.

// The tile has 2^job.parameters.x streams, up to 32. A gap after every 32 words spreads a stream over the banks.
var<workgroup> tile: array<u32, TILE + TILE / 32u>;

@compute @workgroup_size(THREADS)
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  let widthBits = job.parameters.x;
  let heightBits = firstTrailingBit(TILE) - widthBits;
  let across = ((job.streams - 1u) >> widthBits) + 1u;
  let left = (unfolded(group, groups) % across) << widthBits;
  let top = (unfolded(group, groups) / across) << heightBits;
  for (var turn = 0u; turn < TILE; turn += THREADS) {
    let column = (turn + lane) >> heightBits;
    let row = turn + lane - (column << heightBits);
    let at = (row << widthBits) + column;
    if (left + column < job.streams && top + row < job.rows) {
      tile[at + at / 32u] = input[(left + column) * job.rows + top + row];
    }
  }
  workgroupBarrier();
  for (var turn = 0u; turn < TILE; turn += THREADS) {
    let at = turn + lane;
    let row = at >> widthBits;
    let stream = left + at - (row << widthBits);
    if (stream < job.streams) {
      store((top + row) * job.streams + stream - job.before, tile[at + at / 32u]);
    }
  }
}
