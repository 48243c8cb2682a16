// Toral arithmetic for p = 2^n − c below 2^31. The high words are zero.

// The multiples of p are counted from the top 20 bits, at most one too few, and the rest is exact modulo 2^32.
fn prand_combine(k: u32, x: vec2u, q: u32, y: vec2u) -> vec2u {
  const dropped = max(PRAND_BITS, 20u) - 20u;
  let wraps = (k * (x.x >> dropped) + q * (y.x >> dropped)) >> (PRAND_BITS - dropped);
  let rest = k * x.x + q * y.x - wraps * PRAND_P.x;
  return vec2u(min(rest, rest - PRAND_P.x), 0u);
}

fn prand_digit(x: vec2u) -> u32 {
  let top = x.x >> (PRAND_BITS - PRAND_DIGIT_BITS);
  // 2^v·x − (top + 1)·p is small enough for its sign to survive the wrap.
  let reachesNext = bitcast<i32>((x.x << PRAND_DIGIT_BITS) - (top + 1u) * PRAND_P.x) >= 0;
  return top + u32(PRAND_FLOOR_DIGIT && reachesNext) + u32(PRAND_ZERO_IS_ONE && x.x == 0u);
}
