// Twisters: a workgroup of PRAND_LANES invocations shares one state, and makes that many consecutive words at once.
// The state is a window of PRAND_WINDOW words that slides round a ring, and then the generator's constants.
// Its own file gives prand_follow(at), the word after the window that starts there, and prand_temper(at, word).

// The ring is followed by a copy of its first PRAND_MIRROR words, so that a jump can read past its end.
var<workgroup> prand_ring: array<u32, PRAND_RING + PRAND_MIRROR>;
var<workgroup> prand_constants: array<u32, PRAND_STATE_WORDS - PRAND_WINDOW + 1u>;
// Where the window starts. It is the same in every invocation.
var<private> prand_start: u32;

fn prand_at(index: u32) -> u32 {
  return prand_ring[index % PRAND_RING];
}

fn prand_put(index: u32, word: u32) {
  let place = index % PRAND_RING;
  prand_ring[place] = word;
  if (place < PRAND_MIRROR) {
    prand_ring[place + PRAND_RING] = word;
  }
}

// Sets word `index` of the state. Set them all, each by one invocation, and then call workgroupBarrier().
fn prand_set(index: u32, word: u32) {
  if (index < PRAND_WINDOW) {
    prand_put(prand_start + index, word);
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
  prand_put(at + PRAND_WINDOW, word);
  prand_start += PRAND_LANES;
  workgroupBarrier();
  return tempered;
}

fn prand_next_f32(lane: u32) -> f32 {
  return bitcast<f32>(prand_float_bits(prand_next(lane)));
}

fn prand_next_normal(lane: u32) -> f32 {
  return prand_normal(prand_next(lane));
}

fn prand_next_below(lane: u32, bound: u32) -> u32 {
  let first = prand_next(lane);
  return prand_below(first, prand_next(lane), bound);
}
