// GCD: the greatest common divisors of n pairs of s-bit integers. A pair with a zero in it is drawn again.
#pragma once

#include "../counting/tuples.h"

namespace {

struct GcdResult {
  ChiSquareResult *GCD;
};

IMPORT(smarsa_CreateRes2, GcdResult *());
IMPORT(smarsa_GCD, void(Generator *, GcdResult *, long, long, int, int));

// For values below 2^31; a zero gives 0. The lowest bit, as a float, has the count in its exponent.
INLINE U32 trailingZeros(U32 values) {
  const I32 exponents = (I32) __builtin_convertvector((I32)(values & -values), F32) >> 23;
  return (U32)most(exponents - 127, I32{});
}

// Stein's binary algorithm, on several vectors at once so that their steps overlap. No value is 0.
template <int Count>
INLINE void greatestDivisors(U32 (&a)[Count], U32 (&b)[Count]) {
  U32 twos[Count];
  UNROLLED for (int v = 0; v < Count; v++) {
    twos[v] = trailingZeros(a[v] | b[v]);
    a[v] >>= trailingZeros(a[v]);
  }
  for (uint32_t unfinished = 1; unfinished;) {
    U32 left = {};
    UNROLLED for (int v = 0; v < Count; v++) {
      // A lane has finished once b is 0, and then stays as it is.
      const I32 odd = b[v] == 0 ? (I32)a[v] : (I32)(b[v] >> trailingZeros(b[v])), smaller = least((I32)a[v], odd);
      b[v] = (U32)(most((I32)a[v], odd) - smaller);
      a[v] = (U32)smaller;
      left |= b[v];
    }
    unfinished = signBits(-left);
  }
  UNROLLED for (int v = 0; v < Count; v++) a[v] <<= twos[v];
}

// Divisors above `largest` count as that. counts[0] gets the pairs that are drawn again.
inline void countDivisors(const Call &call, uint32_t largest, uint64_t *counts) {
  constexpr int VECTORS = 4;
  const int r = call.r, s = call.s;
  for (long drawn = 0, left; (left = call.n - drawn + counts[0]) > 0;) {
    const int count = least<long>(left, VECTORS * LANES);
    const uint32_t *words = takeInput(2 * count);
    U32 a[VECTORS], b[VECTORS], redrawn[VECTORS];
    UNROLLED for (int v = 0; v < VECTORS; v++) {
      U32 columns[4];
      loadColumns(words + 2 * v * LANES, 2, columns);
      a[v] = field(columns[0], r, s), b[v] = field(columns[1], r, s);
      redrawn[v] = (U32)((a[v] == 0) | (b[v] == 0));
      a[v] |= redrawn[v] & 1, b[v] |= redrawn[v] & 1;
    }
    greatestDivisors(a, b);
    uint32_t divisors[VECTORS * LANES];
    UNROLLED for (int v = 0; v < VECTORS; v++) store(divisors + v * LANES, least(a[v], U32{} + largest) & ~redrawn[v]);
    for (int i = 0; i < count; i++) counts[divisors[i]]++;
    drawn += count;
  }
  counts[0] = 0;
}

void gcd(const Call &call) {
  GcdResult *result = smarsa_CreateRes2();
  const auto stock = [&](Generator *g) { smarsa_GCD(g, result, call.N, call.n, call.r, call.s); };
  if (setUp(call, call.s >= 1 && call.s <= 31, stock)) {
    const long largest = result->GCD->jmax;
    countChiSquare(call, result->GCD, largest + 1, [&](uint64_t *counts) { countDivisors(call, largest, counts); });
  }
  reportResult(call, result->GCD);
}

}  // namespace
