// 64-bit and modular arithmetic on u32, which is all that WGSL has. A vec2u is a 64-bit value, low word first.

fn prand_multiply_wide(a: u32, b: u32) -> vec2u {
  let low = (a & 0xffffu) * (b & 0xffffu);
  let cross = (a >> 16u) * (b & 0xffffu) + (low >> 16u);
  let other = (a & 0xffffu) * (b >> 16u) + (cross & 0xffffu);
  return vec2u(a * b, (a >> 16u) * (b >> 16u) + (cross >> 16u) + (other >> 16u));
}

fn prand_add_wide(a: vec2u, b: vec2u) -> vec2u {
  let low = a.x + b.x;
  return vec2u(low, a.y + b.y + u32(low < a.x));
}

fn prand_subtract_wide(a: vec2u, b: vec2u) -> vec2u {
  return vec2u(a.x - b.x, a.y - b.y - u32(a.x < b.x));
}

fn prand_below_wide(a: vec2u, b: vec2u) -> bool {
  return a.y < b.y || (a.y == b.y && a.x < b.x);
}

// For a modulus m = 2^32 − c with c below 2^15, and values below m.
fn prand_add_modulo(a: u32, b: u32, m: u32) -> u32 {
  return select(a + b, a + b - m, a >= m - b);
}

fn prand_multiply_modulo(a: u32, b: u32, m: u32) -> u32 {
  let c = 0u - m;
  let product = prand_multiply_wide(a, b);
  let folded = prand_add_wide(prand_multiply_wide(product.y, c), vec2u(product.x, 0u));
  return prand_add_modulo(select(folded.x, folded.x - m, folded.x >= m), folded.y * c, m);
}
