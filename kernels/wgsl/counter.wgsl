// Counter-based generators; src/generators/engines/counter.ts is the reference. Their own files give prand_block.

fn prand_add_counter(counter: vec4u, more: vec4u) -> vec4u {
  let low = prand_add_wide(counter.xy, more.xy);
  let carry = vec2u(u32(prand_below_wide(low, counter.xy)), 0u);
  return vec4u(low, prand_add_wide(prand_add_wide(counter.zw, more.zw), carry));
}

fn prand_counter(state: ptr<function, PrandState>) -> vec4u {
  return vec4u((*state).words[1], (*state).words[2], (*state).words[3], (*state).words[4]);
}

fn prand_key(state: ptr<function, PrandState>) -> vec2u {
  return vec2u((*state).words[5], (*state).words[6]);
}

fn prand_advance(state: ptr<function, PrandState>, jump: ptr<function, PrandJump>) {
  let place = (*state).words[0] + (*jump)[0];
  let moved = prand_add_counter(prand_counter(state), vec4u((*jump)[1], (*jump)[2], (*jump)[3], (*jump)[4]));
  let counter = prand_add_counter(moved, vec4u(place / 4u, 0u, 0u, 0u));
  let key = prand_key(state);
  (*state).words = array(place % 4u, counter.x, counter.y, counter.z, counter.w, key.x, key.y);
}

// The invocation's last block, so that four words cost one.
struct PrandBlock {
  known: bool,
  counter: vec4u,
  key: vec2u,
  words: vec4u,
}

var<private> prand_last: PrandBlock;

fn prand_next(state: ptr<function, PrandState>) -> u32 {
  let counter = prand_counter(state);
  let key = prand_key(state);
  if (!prand_last.known || any(prand_last.counter != counter) || any(prand_last.key != key)) {
    prand_last = PrandBlock(true, counter, key, prand_block(counter, key));
  }
  let word = prand_last.words[(*state).words[0]];
  var one = PrandJump(1u, 0u, 0u, 0u, 0u);
  prand_advance(state, &one);
  return word;
}
