// Twisters: a workgroup of PRAND_LANES invocations shares one state, and makes that many consecutive words at once.
// The state is a window of PRAND_WINDOW words that slides round a ring, and then the generator's constants.
// Its own file gives prand_follow(at), the word after the window that starts there, and prand_temper(at, word).

var<workgroup> prand_ring: array<u32, PRAND_RING>;
var<workgroup> prand_constants: array<u32, PRAND_STATE_WORDS - PRAND_WINDOW + 1u>;
// The same in every invocation.
var<private> prand_start: u32;

fn prand_at(index: u32) -> u32 {
  return prand_ring[index % PRAND_RING];
}

// Sets word `index` of the state. Set them all, each by one invocation, and then call workgroupBarrier().
fn prand_set(index: u32, word: u32) {
  if (index < PRAND_WINDOW) {
    prand_ring[(prand_start + index) % PRAND_RING] = word;
  } else {
    prand_constants[index - PRAND_WINDOW] = word;
  }
}

// Word `index` of the state, to save it.
fn prand_get(index: u32) -> u32 {
  if (index < PRAND_WINDOW) {
    return prand_at(prand_start + index);
  }
  return prand_constants[index - PRAND_WINDOW];
}

// Word `lane` of the next PRAND_LANES. Every invocation must call it, in uniform control flow.
// New words go where no invocation is reading, so one barrier is enough.
fn prand_next(lane: u32) -> u32 {
  let at = prand_start + lane;
  let word = prand_follow(at);
  let tempered = prand_temper(at, word);
  prand_ring[(at + PRAND_WINDOW) % PRAND_RING] = word;
  prand_start += PRAND_LANES;
  workgroupBarrier();
  return tempered;
}

fn prand_next_f32(lane: u32) -> f32 {
  return bitcast<f32>(prand_float_bits(prand_next(lane)));
}
