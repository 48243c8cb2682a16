// Toral arithmetic for p = 2^n − c above 2^32.

fn prand_combine(k: u32, x: vec2u, q: u32, y: vec2u) -> vec2u {
  const highBits = PRAND_BITS - 32u;
  let low = prand_add_wide(prand_multiply_wide(k, x.x), prand_multiply_wide(q, y.x));
  let high = prand_add_wide(prand_add_wide(prand_multiply_wide(k, x.y), prand_multiply_wide(q, y.y)), vec2u(low.y, 0u));
  let wraps = (high.x >> highBits) | (high.y << (32u - highBits));
  let rest = prand_add_wide(vec2u(low.x, high.x & PRAND_P.y), vec2u(wraps * PRAND_DEFICIT, 0u));
  return select(prand_subtract_wide(rest, PRAND_P), rest, prand_below_wide(rest, PRAND_P));
}

// The floor digit d + 1 starts at (d + 1)·p / 2^v, a little below the place where the top bits change.
fn prand_digit(x: vec2u) -> u32 {
  const shift = PRAND_BITS - 32u - PRAND_DIGIT_BITS;
  let early = select(0u, (((x.y >> shift) + 1u) * PRAND_DEFICIT) >> PRAND_DIGIT_BITS, PRAND_FLOOR_DIGIT);
  return prand_add_wide(x, vec2u(early, 0u)).y >> shift;
}
