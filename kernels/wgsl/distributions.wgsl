// Normal values and bounded integers. Each takes a fixed number of words, so a value's address is known in advance.

// The standard normal quantile of (word + ½) / 2^32, which lies within ±6.34.
//
// The form is that of Giles, Approximating the erfinv function (2010): with x = 2u − 1 and w = −log₂(1 − x²), the
// quantile over x is a smooth function of w. The two polynomials are minimax fits of it, to 3.3e-7 and 1.8e-7.
// Both |x| and 1 − |x| come from the integer, so that neither the centre nor the tails lose digits. WGSL lets log2 be
// 3 units in the last place off, sqrt 4.5 and any other step 1, which in all is a relative error below 2e-6.
fn prand_normal(word: u32) -> f32 {
  let outer = min(word, ~word);
  let x = (f32(0x7fffffffu - outer) + 0.5) * 0x1p-31f;
  let w = -log2((f32(outer) + 0.5) * 0x1p-31f * (1.0 + x));
  var ratio: f32;
  if (w < 8.0) {
    let t = w - 4.0;
    let high = ((3.64296722e-8 * t - 3.93550206e-7) * t - 2.01211273e-6) * t + 6.78809392e-5;
    ratio = (((high * t - 4.81335742e-4) * t - 3.46913542e-3) * t + 0.239283632) * t + 2.21791986;
  } else {
    let t = sqrt(w) - 4.0;
    let high = ((-7.57788742e-5 * t + 3.69302086e-4) * t - 7.94832156e-4) * t + 1.29377721e-3;
    ratio = (((high * t - 2.45299057e-3) * t + 4.46439419e-3) * t + 1.18453178) * t + 4.4753618;
  }
  return select(x, -x, word == outer) * ratio;
}

// ⌊bound·(first·2^32 + second) / 2^64⌋. Every result has ⌊2^64 / bound⌋ pairs of words, or one more.
// A bound of 0 stands for 2^32.
fn prand_below(first: u32, second: u32, bound: u32) -> u32 {
  let fine = prand_multiply_wide(second, bound).y;
  return select(prand_add_wide(prand_multiply_wide(first, bound), vec2u(fine, 0u)).y, first, bound == 0u);
}
