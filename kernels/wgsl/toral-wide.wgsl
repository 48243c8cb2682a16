// Toral arithmetic for p = 2^n − c above 2^50.

fn prand_residue(low: u32, high: u32) -> vec2u {
  return vec2u(low, high);
}

// The multiples of p are counted from the top 20 bits, at most one too few, and the rest is exact modulo 2^64.
fn prand_combine(k: u32, x: vec2u, q: u32, y: vec2u) -> vec2u {
  const highBits = PRAND_BITS - 32u;
  const dropped = max(highBits, 20u) - 20u;
  let wraps = (k * (x.y >> dropped) + q * (y.y >> dropped)) >> (highBits - dropped);
  let low = k * x.x + q * y.x + wraps * PRAND_DEFICIT;
  // The upper halves give the low words' sum to within 2^26, and its known low word settles the carry.
  let carry = (k * (x.x >> 16u) + q * (y.x >> 16u) + 0x8000u - (low >> 16u)) >> 16u;
  let rest = vec2u(low, k * x.y + q * y.y + carry - (wraps << highBits));
  let less = prand_add_wide(rest, vec2u(PRAND_DEFICIT, 0u - (1u << highBits)));
  return select(less, rest, less.y >= 0x80000000u);
}

// The floor digit d + 1 starts at (d + 1)·p / 2^v, a little below the place where the top bits change.
fn prand_digit(x: vec2u) -> u32 {
  const shift = PRAND_BITS - 32u - PRAND_DIGIT_BITS;
  let early = select(0u, (((x.y >> shift) + 1u) * PRAND_DEFICIT) >> PRAND_DIGIT_BITS, PRAND_FLOOR_DIGIT);
  return prand_add_wide(x, vec2u(early, 0u)).y >> shift;
}
