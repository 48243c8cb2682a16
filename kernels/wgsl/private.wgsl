// What every generator with a small state offers. An invocation keeps a state of its own in a variable.

struct PrandState {
  words: array<u32, PRAND_STATE_WORDS>,
}

alias PrandJump = array<u32, PRAND_JUMP_WORDS>;

fn prand_next_f32(state: ptr<function, PrandState>) -> f32 {
  return bitcast<f32>(prand_float_bits(prand_next(state)));
}

fn prand_next_normal(state: ptr<function, PrandState>) -> f32 {
  return prand_normal(prand_next(state));
}

fn prand_next_below(state: ptr<function, PrandState>, bound: u32) -> u32 {
  let first = prand_next(state);
  return prand_below(first, prand_next(state), bound);
}
