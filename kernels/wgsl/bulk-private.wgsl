// The bulk kernels of generators with a small state: an invocation for each section.

const THREADS = 64u;
const TILE = 32u;

fn load_state(slot: u32) -> PrandState {
  var state: PrandState;
  for (var i = 0u; i < PRAND_STATE_WORDS; i++) {
    state.words[i] = states[slot * PRAND_STATE_WORDS + i];
  }
  return state;
}

fn save_state(slot: u32, state: ptr<function, PrandState>) {
  for (var i = 0u; i < PRAND_STATE_WORDS; i++) {
    states[slot * PRAND_STATE_WORDS + i] = (*state).words[i];
  }
}

@compute @workgroup_size(THREADS)
fn jump(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= job.sections) {
    return;
  }
  var state = load_state(job.source + id.x);
  var coefficients: PrandJump;
  for (var i = 0u; i < PRAND_JUMP_WORDS; i++) {
    coefficients[i] = jumps[job.jump * PRAND_JUMP_WORDS + i];
  }
  prand_advance(&state, &coefficients);
  save_state(job.destination + id.x, &state);
}

// Neighbouring invocations are far apart in the stream. Their words pass through this tile, so that neighbours store
// neighbouring words. The extra column keeps them in different banks.
var<workgroup> tile: array<u32, THREADS * (TILE + 1u)>;

@compute @workgroup_size(THREADS)
fn fill(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let first = group.x * THREADS;
  var state = load_state(job.source + min(first + lane, job.sections - 1u));
  for (var top = 0u; top < job.length; top += TILE) {
    let rows = min(TILE, job.length - top);
    for (var row = 0u; row < rows; row++) {
      tile[lane * (TILE + 1u) + row] = prand_next(&state);
    }
    workgroupBarrier();
    for (var turn = 0u; turn < TILE; turn++) {
      // Interleaved streams are side by side in the output already.
      let across = job.section_stride == 1u;
      let owner = select((turn * THREADS + lane) / TILE, lane, across);
      let row = select(lane % TILE, turn, across);
      if (first + owner < job.sections && row < rows) {
        let section = job.first_section + first + owner;
        emit(section * job.section_stride + (top + row) * job.row_stride, tile[owner * (TILE + 1u) + row]);
      }
    }
    workgroupBarrier();
  }
  if (job.save != 0u && first + lane < job.sections) {
    save_state(job.destination + first + lane, &state);
  }
}
