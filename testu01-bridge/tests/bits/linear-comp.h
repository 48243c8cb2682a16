// LinearComp: how often, and by how much, the linear complexity of a string of n bits jumps as the string grows.
#pragma once

#include "../counting/packing.h"

namespace {

struct ComplexityResult {
  BasicResult *JumpNum;
  ChiSquareResult *JumpSize;
};

IMPORT(scomp_CreateRes, ComplexityResult *());
IMPORT(scomp_LinearComp, void(Generator *, ComplexityResult *, long, long, int, int));

// The Berlekamp-Massey algorithm, on the products of its two polynomials with the string in place of the polynomials
// themselves. A discrepancy is then just a bit to read. Jumps of `largest` or more are counted together.
inline void countJumps(const Call &call, long n, long largest, long *counts) {
  const long room = n / 64 + 2 * LANES;
  Buffer<uint64_t> memory(3 * room + 1);
  uint64_t *present = memory + 1, *former = present + room, *unused = former + room;
  takeBits(n / call.s, call.r, call.s, present);
  // The former product starts as the string itself, one place later.
  for (long i = 0; i <= n / 64; i++) former[i] = bitsAt(memory, 64 * i + 63);
  // Bit `at` of the present product belongs to bit i of the string, and bit `formerAt` to that of the last jump.
  for (long i = 0, at = 0, formerAt = 0, complexity = 0; i < n; i++, at++) {
    if (!(present[at / 64] << at % 64 >> 63)) continue;
    const uint64_t *a = present + at / 64, *b = former + formerAt / 64;
    const int aOffset = at % 64, bOffset = formerAt % 64;
    for (long w = 0, words = divideUp(n - i, 64); w < words; w += WIDE_LANES) {
      store(unused + w, funnel(load<U64>(a + w), load<U64>(a + w + 1), aOffset) ^
                            funnel(load<U64>(b + w), load<U64>(b + w + 1), bOffset));
    }
    if (2 * complexity <= i) {
      counts[least(i + 1 - 2 * complexity, largest)]++;
      complexity = i + 1 - complexity;
      exchange(present, former);
      formerAt = at;
    }
    exchange(present, unused);
    at = 0;
  }
}

void linearComp(const Call &call) {
  ComplexityResult *result = scomp_CreateRes();
  const auto stock = [&](Generator *g) { scomp_LinearComp(g, result, call.N, call.n, call.r, call.s); };
  // In a shorter string, terms in 2^−n enter the mean and the variance.
  if (setUp(call, call.N == 1 && call.s >= 1 && call.n >= 1024, stock)) {
    ChiSquareResult *sizes = result->JumpSize;
    const long n = call.n - call.n % call.s, largest = sizes->jmax;
    for (long size = 0; size <= largest; size++) sizes->Count[size] = 0;
    countJumps(call, n, largest, sizes->Count);
    long jumps = 0;
    for (long size = 1; size <= largest; size++) jumps += sizes->Count[size];
    const double odd = n % 2, mean = n / 4.0 + (4 + odd) / 12, variance = n / 8.0 - (2 - odd) / (9 - odd);
    countNormal(call, result->JumpNum, [&] { return (jumps - mean) / sqrt(variance); });
    for (long size = 1; size <= largest; size++) sizes->NbExp[size] = ldexp(jumps, -least(size, largest - 1));
    statcoll_AddObs(sizes->sVal1, gofs_Chi2(sizes->NbExp, sizes->Count, 1, largest));
    sizes->degFree = largest - 1;
    finishChiSquare(sizes);
  }
  reportResult(call, result->JumpNum);
  reportClasses(call, result->JumpSize);
}

}  // namespace
