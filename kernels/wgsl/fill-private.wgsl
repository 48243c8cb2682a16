// Fills from a generator that keeps its state in an invocation: one invocation for each stream of each section.

fn load_state(slot: u32) -> PrandState {
  var state: PrandState;
  for (var i = 0u; i < PRAND_STATE_WORDS; i++) { // unrolled
    state.words[i] = states[slot * PRAND_STATE_WORDS + i];
  }
  return state;
}

// The first of the next EVERY words, as a value.
fn next_value(state: ptr<function, PrandState>) -> u32 {
  let word = prand_next(state);
  for (var passed = 1u; passed < EVERY; passed++) {
    _ = prand_next(state);
  }
  return value_of(word);
}

// For many streams. A row is so wide that neighbouring invocations store neighbouring words.
@compute @workgroup_size(THREADS)
fn wide(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= job.sources) {
    return;
  }
  var state = load_state(id.x);
  let top = id.x / job.streams * ROWS;
  var index = top * job.streams + id.x % job.streams - job.before;
  for (var left = min(ROWS, job.rows - top); left > 0u; left--) {
    store(index, next_value(&state));
    index += job.streams;
  }
}

// For few streams. Neighbouring sections lie far apart, so a few rows of each pass through a tile, from which
// neighbouring invocations store neighbouring words. An extra row keeps the sections in different banks.
const TILE_ROWS = min(32u, ROWS);
const RUN = TILE_ROWS * STREAMS;
var<workgroup> tile: array<u32, THREADS * (TILE_ROWS + 1u)>;

@compute @workgroup_size(THREADS)
fn narrow(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  var state = load_state(min(group.x * THREADS + lane, job.sources - 1u));
  let first = group.x * (THREADS / STREAMS) * ROWS;
  let rows = min(ROWS, job.rows - first);
  let column = lane / STREAMS * (RUN + STREAMS) + lane % STREAMS;
  for (var top = 0u; top < rows; top += TILE_ROWS) {
    for (var row = 0u; row < min(TILE_ROWS, rows - top); row++) {
      tile[column + row * STREAMS] = next_value(&state);
    }
    workgroupBarrier();
    let corner = (first + top) * STREAMS - job.before;
    for (var turn = 0u; turn < TILE_ROWS; turn++) {
      let at = turn * THREADS + lane;
      // Where a turn takes whole sections, the division is the same at every turn.
      let section = select(at / RUN, turn * (THREADS / RUN) + lane / RUN, THREADS % RUN == 0u);
      store(corner + at + section * (ROWS * STREAMS - RUN), tile[at + section * STREAMS]);
    }
    workgroupBarrier();
  }
}
