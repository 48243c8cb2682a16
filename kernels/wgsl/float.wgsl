// A word as a float in [0, 1), with the bits that the CPU gives: word·unit rounded to a double and then to a float.
// WGSL leaves the rounding of a conversion open, so the rounding is done in integers. Ties go to the even value.
// PRAND_UNIT is the 53-bit significand of the unit, at the top of 64 bits. The unit lies in [2^−32, 2^−31).

// For the unit 2^−32. The word is rounded to 24 significant bits, after which the conversion is exact.
fn prand_plain_float_bits(word: u32) -> u32 {
  let below = min(word, 0xffffff00u);
  let dropped = (bitcast<u32>(f32((below >> 23u) | 1u)) >> 23u) - 127u;
  let mask = (1u << dropped) - 1u;
  let rounded = (below + ((mask + ((below >> dropped) & 1u)) >> 1u)) & ~mask;
  return bitcast<u32>(f32(rounded) * 0x1p-32f);
}

fn prand_float_bits(word: u32) -> u32 {
  if (PRAND_UNIT.x == 0u && PRAND_UNIT.y == 0x80000000u) {
    return prand_plain_float_bits(word);
  }
  let zeros = countLeadingZeros(word) & 31u;
  let low = prand_multiply_wide(word << zeros, PRAND_UNIT.x);
  let high = prand_add_wide(prand_multiply_wide(word << zeros, PRAND_UNIT.y), vec2u(low.y, 0u));
  var top = high.y;
  var below = vec2u(low.x, high.x);
  var exponent = 126u - zeros;
  if (top >> 31u == 0u) {
    top = (top << 1u) | (below.y >> 31u);
    below = vec2u(below.x << 1u, (below.y << 1u) | (below.x >> 31u));
  } else {
    exponent++;
  }
  // A double keeps 21 bits below the top word.
  let up = 0x3ffu + u32(below.x != 0u || (below.y & 0x800u) != 0u);
  let rounded = prand_add_wide(vec2u(below.y, top), vec2u(up, 0u));
  exponent += u32(rounded.y < top);
  top = max(rounded.y, 0x80000000u);
  let half = 0x7fu + u32(rounded.x >> 11u != 0u || (top & 0x100u) != 0u);
  // The significand's leading bit, and any carry from rounding, add to the exponent.
  let bits = ((exponent - 1u) << 23u) + (top >> 8u) + (((top & 0xffu) + half) >> 8u);
  return select(min(bits, 0x3f7fffffu), 0u, word == 0u);
}
