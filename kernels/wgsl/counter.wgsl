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

// What the invocation's last draw left: its state, and the unused words of its block. With them, four words cost one
// block. Between draws that follow each other, a compiler can see that the state is the same, and compares nothing.
struct PrandRest {
  place: u32,
  counter: vec4u,
  key: vec2u,
  words: vec4u,
}

var<private> prand_rest: PrandRest;

fn prand_next(state: ptr<function, PrandState>) -> u32 {
  var place = (*state).words[0];
  var counter = prand_counter(state);
  let key = prand_key(state);
  var words = prand_rest.words;
  if ((place == 0u) | (place != prand_rest.place) | any(counter != prand_rest.counter) | any(key != prand_rest.key)) {
    words = prand_block(counter, key);
    for (var used = 0u; used < place; used++) {
      words = words.yzww;
    }
  }
  place++;
  if (place == 4u) {
    place = 0u;
    counter.x++;
    // A compiler keeps a loop as a branch, where it would compute both sides of an `if`.
    for (var carries = counter.x == 0u; carries; carries = false) {
      counter = prand_add_counter(counter, vec4u(0u, 1u, 0u, 0u));
    }
  }
  (*state).words = array(place, counter.x, counter.y, counter.z, counter.w, key.x, key.y);
  prand_rest = PrandRest(place, counter, key, words.yzww);
  return words.x;
}
