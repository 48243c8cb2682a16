// The toral generators; src/generators/engines/toral.ts is the reference. toral-narrow.wgsl or toral-wide.wgsl gives
// prand_combine(k, x, q, y) = k·x + q·y mod p, for k and q up to 256, and prand_digit(x).

// Steps one orbit, given as older and newer value.
fn prand_step_orbit(older: vec2u, newer: vec2u) -> vec2u {
  return prand_combine(PRAND_K, newer, PRAND_Q, prand_subtract_wide(PRAND_P, older));
}

// Where an orbit's digit starts in the word.
fn prand_position(orbit: u32) -> u32 {
  let within = select(orbit / 4u * 4u, 6u - orbit / 4u * 3u, PRAND_DIGIT_BITS == 3u);
  return select(orbit % 4u * 8u + within, orbit, PRAND_DIGIT_BITS == 1u);
}

fn prand_next(state: ptr<function, PrandState>) -> u32 {
  var word = 0u;
  for (var at = 0u; at < PRAND_STATE_WORDS; at += 4u) {
    let newer = vec2u((*state).words[at + 2u], (*state).words[at + 3u]);
    let x = prand_step_orbit(vec2u((*state).words[at], (*state).words[at + 1u]), newer);
    (*state).words[at] = newer.x;
    (*state).words[at + 1u] = newer.y;
    (*state).words[at + 2u] = x.x;
    (*state).words[at + 3u] = x.y;
    let position = prand_position(at / 4u);
    word |= (prand_digit(x) << position) & (0xffu << (position & 24u));
  }
  return word;
}

// α·x + β·y mod p, by Horner's rule on the bytes of α and β.
fn prand_apply(jump: ptr<function, PrandJump>, x: vec2u, y: vec2u) -> vec2u {
  var sum = vec2u(0u);
  for (var left = (PRAND_BITS + 7u) / 8u; left > 0u; left--) {
    let word = (left - 1u) / 4u;
    let shift = (left - 1u) % 4u * 8u;
    let part = prand_combine(((*jump)[word] >> shift) & 255u, x, ((*jump)[word + 2u] >> shift) & 255u, y);
    sum = prand_combine(256u, sum, 1u, part);
  }
  return sum;
}

fn prand_advance(state: ptr<function, PrandState>, jump: ptr<function, PrandJump>) {
  for (var at = 0u; at < PRAND_STATE_WORDS; at += 4u) {
    let x0 = vec2u((*state).words[at], (*state).words[at + 1u]);
    let x1 = vec2u((*state).words[at + 2u], (*state).words[at + 3u]);
    let older = prand_apply(jump, x0, x1);
    let newer = prand_apply(jump, x1, prand_step_orbit(x0, x1));
    (*state).words[at] = older.x;
    (*state).words[at + 1u] = older.y;
    (*state).words[at + 2u] = newer.x;
    (*state).words[at + 3u] = newer.y;
  }
}
