// Philox4x32-10; src/generators/philox4x32.ts is the reference.

fn prand_round(x: vec4u, key: vec2u, round: u32) -> vec4u {
  let first = prand_multiply_wide(x.x, 0xd2511f53u);
  let second = prand_multiply_wide(x.z, 0xcd9e8d57u);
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
