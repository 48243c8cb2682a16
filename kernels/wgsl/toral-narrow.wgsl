// Toral arithmetic for p = 2^n − c below 2^31. The high words are zero, and take no registers.

fn prand_residue(low: u32, high: u32) -> vec2u {
  return vec2u(low, 0u);
}

// The multiples of p are counted from the top 20 bits, at most one too few, and the rest is exact modulo 2^32.
fn prand_combine(k: u32, x: vec2u, q: u32, y: vec2u) -> vec2u {
  const dropped = max(PRAND_BITS, 20u) - 20u;
  let wraps = (k * (x.x >> dropped) + q * (y.x >> dropped)) >> (PRAND_BITS - dropped);
  let rest = k * x.x + q * y.x + wraps * (0u - PRAND_P.x);
  return vec2u(min(rest, rest - PRAND_P.x), 0u);
}

// The floor digit d + 1 starts at (d + 1)·p / 2^v, a little below the place where the top bits change.
fn prand_digit(x: vec2u) -> u32 {
  const shift = PRAND_BITS - PRAND_DIGIT_BITS;
  if (PRAND_ZERO_IS_ONE) {
    return u32(x.x - 1u >= (1u << shift) - 1u);
  }
  let next = select((x.x >> shift) + 1u, 1u, PRAND_DIGIT_BITS == 1u);
  return (x.x + select(0u, (next * PRAND_DEFICIT) >> PRAND_DIGIT_BITS, PRAND_FLOOR_DIGIT)) >> shift;
}
