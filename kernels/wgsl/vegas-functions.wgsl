// The operations of an expression in single precision, with the meaning that JavaScript gives them on the CPU.
//
// WGSL's own functions will not do. Outside its domain a function may return anything, and a compiler may assume that
// no value is NaN, so each value says for itself whether it is defined. sin and cos are promised only to 2^−11, and only
// on [−π, π]; the inverse functions and log are little better; and tanh overflows on Metal. So these are computed here.
//
// `unknown_zero()` comes from the shader that includes this: 0, read from a buffer, so that the compiler cannot reason
// about bits that have been combined with it.

struct Real {
  value: f32,
  defined: bool,
}

const PI = 3.141592653589793;
const LN2 = 0.6931471805599453;
const INFINITY_BITS = 0x7f800000u;

fn size_bits(value: f32) -> u32 {
  return (bitcast<u32>(value) ^ unknown_zero()) & 0x7fffffffu;
}

fn infinity() -> f32 {
  return bitcast<f32>(INFINITY_BITS | unknown_zero());
}

// Arithmetic on infinities can give a NaN that `defined` does not know of.
fn is_number(a: Real) -> bool {
  return a.defined && size_bits(a.value) <= INFINITY_BITS;
}

fn is_finite(a: Real) -> bool {
  return a.defined && size_bits(a.value) < INFINITY_BITS;
}

fn with_sign_of(size: f32, other: f32) -> f32 {
  return bitcast<f32>(bitcast<u32>(size) ^ (bitcast<u32>(other) & 0x80000000u));
}

fn real(value: f32) -> Real { return Real(value, true); }
fn real_negate(a: Real) -> Real { return Real(-a.value, a.defined); }
fn real_add(a: Real, b: Real) -> Real { return Real(a.value + b.value, a.defined && b.defined); }
fn real_subtract(a: Real, b: Real) -> Real { return Real(a.value - b.value, a.defined && b.defined); }
fn real_multiply(a: Real, b: Real) -> Real { return Real(a.value * b.value, a.defined && b.defined); }
fn real_abs(a: Real) -> Real { return Real(abs(a.value), a.defined); }
fn real_floor(a: Real) -> Real { return Real(floor(a.value), a.defined); }
fn real_ceil(a: Real) -> Real { return Real(ceil(a.value), a.defined); }
fn real_sign(a: Real) -> Real { return Real(sign(a.value), is_number(a)); }
fn real_sqrt(a: Real) -> Real { return Real(sqrt(abs(a.value)), is_number(a) && a.value >= 0.0); }
fn real_min(a: Real, b: Real) -> Real { return Real(min(a.value, b.value), is_number(a) && is_number(b)); }
fn real_max(a: Real, b: Real) -> Real { return Real(max(a.value, b.value), is_number(a) && is_number(b)); }

fn real_divide(a: Real, b: Real) -> Real {
  let by_zero = with_sign_of(with_sign_of(infinity(), a.value), b.value);
  let quotient = select(a.value / b.value, by_zero, b.value == 0.0);
  return Real(quotient, is_number(a) && is_number(b) && (a.value != 0.0 || b.value != 0.0));
}

// A value that is not defined is unequal to everything, and neither less nor greater.
fn real_less(a: Real, b: Real) -> Real { return real(f32(is_number(a) && is_number(b) && a.value < b.value)); }
fn real_at_most(a: Real, b: Real) -> Real { return real(f32(is_number(a) && is_number(b) && a.value <= b.value)); }
fn real_equal(a: Real, b: Real) -> Real { return real(f32(is_number(a) && is_number(b) && a.value == b.value)); }
fn real_greater(a: Real, b: Real) -> Real { return real_less(b, a); }
fn real_at_least(a: Real, b: Real) -> Real { return real_at_most(b, a); }
fn real_unequal(a: Real, b: Real) -> Real { return real(1.0 - real_equal(a, b).value); }

fn real_choose(condition: Real, yes: Real, no: Real) -> Real {
  let holds = !is_number(condition) || condition.value != 0.0;
  return Real(select(no.value, yes.value, holds), select(no.defined, yes.defined, holds));
}

fn exponential(x: f32) -> f32 {
  return select(select(exp(clamp(x, -104.0, 88.7)), 0.0, x < -104.0), infinity(), x > 88.7);
}

fn real_exp(a: Real) -> Real { return Real(exponential(a.value), is_number(a)); }

fn real_cosh(a: Real) -> Real {
  return Real(0.5 * (exponential(a.value) + exponential(-a.value)), is_number(a));
}

// Near 0 the difference of exponentials would cancel, so Taylor's series takes over.
fn real_sinh(a: Real) -> Real {
  let x = a.value;
  let s = x * x;
  let series = x + x * s * (1.0 / 6 + s * (1.0 / 120 + s * (1.0 / 5040 + s * (1.0 / 362880))));
  return Real(select(0.5 * (exponential(x) - exponential(-x)), series, abs(x) < 1.0), is_number(a));
}

// Beyond 10 it is 1 to single precision.
fn real_tanh(a: Real) -> Real {
  let x = real(clamp(a.value, -10.0, 10.0));
  return Real(select(real_sinh(x).value / real_cosh(x).value, sign(x.value), abs(x.value) == 10.0), is_number(a));
}

// t + t·s/3 + t·s²/5 + …, which is atanh t for s = t², and atan t for s = −t². It serves up to |t| = 0.27.
fn odd_series(t: f32, s: f32) -> f32 {
  return t + t * s * (1.0 / 3 + s * (1.0 / 5 + s * (1.0 / 7 + s * (1.0 / 9 + s * (1.0 / 11)))));
}

// With x = m·2^e and m in [√½, √2), ln m = 2 atanh((m − 1) / (m + 1)).
fn real_log2(a: Real) -> Real {
  let bits = size_bits(a.value);
  let e = (i32(bits) - 0x3f3504f3) >> 23u;
  let m = bitcast<f32>(i32(bits) - (e << 23u));
  let t = (m - 1.0) / (m + 1.0);
  let usual = f32(e) + odd_series(t, t * t) * (2.0 / LN2);
  let value = select(select(usual, infinity(), bits == INFINITY_BITS), -infinity(), bits < 0x00800000u);
  return Real(value, is_number(a) && a.value >= 0.0);
}

fn real_log(a: Real) -> Real { return real_multiply(real_log2(a), real(LN2)); }

// A negative base has a power only for a whole exponent. Small whole powers are products, so that 3^2 is exactly 9.
fn real_pow(a: Real, b: Real) -> Real {
  if (is_number(b) && b.value == 0.0) {
    return real(1.0);
  }
  let whole = floor(b.value) == b.value;
  var power = real(1.0);
  if (whole && abs(b.value) <= 64.0) {
    var square = a.value;
    for (var left = u32(abs(b.value)); left > 0u; left >>= 1u) {
      power.value *= select(1.0, square, (left & 1u) != 0u);
      square *= square;
    }
    if (b.value < 0.0) {
      power = real_divide(real(1.0), power);
    }
  } else {
    power = real_exp(real_multiply(b, real_log(real_abs(a))));
    if (whole && a.value < 0.0 && floor(0.5 * b.value) != 0.5 * b.value) {
      power.value = -power.value;
    }
  }
  return Real(power.value, is_number(power) && is_number(a) && is_number(b) && (whole || a.value >= 0.0 || !is_finite(a)));
}

// The sine and cosine. The angle is reduced in integers (Payne and Hanek, 1983), which no compiler may rearrange:
// its 24 bits times 64 bits of 1/2π give the fraction of a turn to 2^−40.
fn sine_and_cosine(x: f32) -> vec2f {
  var inverse_turn = array(0u, 0x28be60dbu, 0x9391054au, 0x7f09d5f4u, 0x7d4d3770u, 0x36d8a566u, 0x4f10e410u);
  let bits = size_bits(x);
  let skipped = max(bits >> 23u, 126u) - 118u;
  let at = skipped >> 5u;
  let window = (vec2u(inverse_turn[at], inverse_turn[at + 1u]) << vec2u(skipped & 31u)) |
    ((vec2u(inverse_turn[at + 1u], inverse_turn[at + 2u]) >> vec2u(1u)) >> vec2u(31u - (skipped & 31u)));
  let m = (bits & 0x7fffffu) | 0x800000u;
  let crossed = (m & 0xffffu) * (window.y >> 16u) + (((m & 0xffffu) * (window.y & 0xffffu)) >> 16u);
  let carried = (crossed & 0xffffu) + (m >> 16u) * (window.y & 0xffffu);
  let turn = m * window.x + (m >> 16u) * (window.y >> 16u) + (crossed >> 16u) + (carried >> 16u);
  let small = abs(x) < 0.75;
  let quadrant = select((turn + 0x20000000u) >> 30u, 0u, small);
  let rest = f32(bitcast<i32>(turn - (quadrant << 30u))) + f32(m * window.y) * 0x1p-32f;
  let r = select(rest * (PI * 0x1p-31), abs(x), small);
  let s = r * r;
  let sine = r + r * s * (-1.0 / 6 + s * (1.0 / 120 + s * (-1.0 / 5040 + s * (1.0 / 362880))));
  let cosine = 1.0 + s * (-0.5 + s * (1.0 / 24 + s * (-1.0 / 720 + s * (1.0 / 40320 - s * (1.0 / 3628800)))));
  let turned = select(vec2f(sine, cosine), vec2f(cosine, -sine), (quadrant & 1u) != 0u);
  let both = select(turned, -turned, (quadrant & 2u) != 0u);
  return vec2f(with_sign_of(both.x, x), both.y);
}

fn real_sin(a: Real) -> Real { return Real(sine_and_cosine(a.value).x, is_finite(a)); }
fn real_cos(a: Real) -> Real { return Real(sine_and_cosine(a.value).y, is_finite(a)); }

fn real_tan(a: Real) -> Real {
  let both = sine_and_cosine(a.value);
  return Real(both.x / both.y, is_finite(a));
}

// The slope is folded into [0, 1], and from above tan 15° turned back by 30°.
fn real_atan2(y: Real, x: Real) -> Real {
  let sizes = abs(vec2f(x.value, y.value));
  let equal = f32(sizes.x != 0.0);
  let slope = select(min(sizes.x, sizes.y) / max(sizes.x, sizes.y), equal, sizes.x == sizes.y);
  let steep = slope > 0.2679492;
  let t = select(slope, (slope * sqrt(3.0) - 1.0) / (slope + sqrt(3.0)), steep);
  var angle = odd_series(t, -t * t) + select(0.0, PI / 6, steep);
  angle = select(angle, PI / 2 - angle, sizes.y > sizes.x);
  angle = select(angle, PI - angle, bitcast<i32>(x.value) < 0);
  return Real(with_sign_of(angle, y.value), is_number(x) && is_number(y));
}

fn other_side(a: Real) -> Real { return real_sqrt(Real((1.0 - a.value) * (1.0 + a.value), a.defined)); }
fn real_atan(a: Real) -> Real { return real_atan2(a, real(1.0)); }
fn real_asin(a: Real) -> Real { return real_atan2(a, other_side(a)); }
fn real_acos(a: Real) -> Real { return real_atan2(other_side(a), a); }
