// What the bulk kernels of twisters share. A workgroup works on one state.

fn load_state(slot: u32, lane: u32) {
  for (var i = lane; i < PRAND_STATE_WORDS; i += PRAND_LANES) {
    prand_set(i, states[slot * PRAND_STATE_WORDS + i]);
  }
  workgroupBarrier();
}
