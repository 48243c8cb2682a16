// Threefry4x32-20; src/generators/threefry4x32.ts is the reference.

// Mixes x0 with x1 and x2 with x3, and exchanges the odd words for the next round.
fn prand_round(x: vec4u, rotations: vec2u) -> vec4u {
  let sums = x.xz + x.yw;
  let mixed = ((x.yw << rotations) | (x.yw >> (32u - rotations))) ^ sums;
  return vec4u(sums.x, mixed.y, sums.y, mixed.x);
}

fn prand_early_rounds(x: vec4u) -> vec4u {
  let two = prand_round(prand_round(x, vec2u(10u, 26u)), vec2u(11u, 21u));
  return prand_round(prand_round(two, vec2u(13u, 27u)), vec2u(23u, 5u));
}

fn prand_late_rounds(x: vec4u) -> vec4u {
  let two = prand_round(prand_round(x, vec2u(6u, 20u)), vec2u(17u, 11u));
  return prand_round(prand_round(two, vec2u(25u, 10u)), vec2u(18u, 20u));
}

// The key schedule is k0, k1, 0, 0 and their parity, and each injection starts one further along it.
fn prand_block(counter: vec4u, key: vec2u) -> vec4u {
  let parity = 0x1bd11bdau ^ key.x ^ key.y;
  var x = counter + vec4u(key, 0u, 0u);
  x = prand_early_rounds(x) + vec4u(key.y, 0u, 0u, parity + 1u);
  x = prand_late_rounds(x) + vec4u(0u, 0u, parity, key.x + 2u);
  x = prand_early_rounds(x) + vec4u(0u, parity, key.x, key.y + 3u);
  x = prand_late_rounds(x) + vec4u(parity, key, 4u);
  return prand_early_rounds(x) + vec4u(key, 0u, 5u);
}
