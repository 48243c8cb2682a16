// Philox4x32-10; src/generators/philox4x32.ts is the reference.

// a·b, low word first, where the halves of b add up to less than 2^16, so that the middle products fit one word. The
// product of the low halves is not needed: the low word of the result tells whether it carries.
fn prand_multiply_small(a: u32, b: u32) -> vec2u {
  let low = a * b;
  let middle = (a >> 16u) * (b & 0xffffu) + (a & 0xffffu) * (b >> 16u) + 0xffffu;
  return vec2u(low, (a >> 16u) * (b >> 16u) + ((middle - (low >> 16u)) >> 16u));
}

// a·(2^32 − b), for such a b.
fn prand_multiply_large(a: u32, b: u32) -> vec2u {
  let low = a * (0u - b);
  let middle = (a >> 16u) * (b & 0xffffu) + (a & 0xffffu) * (b >> 16u) + 0xffffu;
  return vec2u(low, a - (a >> 16u) * (b >> 16u) - ((middle + (low >> 16u)) >> 16u));
}

fn prand_round(x: vec4u, key: vec2u, round: u32) -> vec4u {
  let first = prand_multiply_small(x.x, 0xd2511f53u);
  let second = prand_multiply_large(x.z, 0x100000000 - 0xcd9e8d57);
  let k = key + round * vec2u(0x9e3779b9u, 0xbb67ae85u);
  return vec4u(second.y ^ x.y ^ k.x, second.x, first.y ^ x.w ^ k.y, first.x);
}

fn prand_five_rounds(x: vec4u, key: vec2u, first: u32) -> vec4u {
  let three = prand_round(prand_round(prand_round(x, key, first), key, first + 1u), key, first + 2u);
  return prand_round(prand_round(three, key, first + 3u), key, first + 4u);
}

fn prand_block(counter: vec4u, key: vec2u) -> vec4u {
  return prand_five_rounds(prand_five_rounds(counter, key, 0u), key, 5u);
}
