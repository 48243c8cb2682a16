// AutoCor: how often a bit differs from the one d places on, in a string of n bits.
#pragma once

#include "../counting/packing.h"

namespace {

IMPORT(sstring_AutoCor, void(Generator *, BasicResult *, long, long, int, int, int));

inline double correlationOfBits(const Call &call) {
  // TestU01 shortens the string so that the comparisons fill whole words.
  const int lag = call.d;
  const long comparisons = (call.n - lag) / call.s * call.s;
  long differences = 0;
  uint64_t before = 0, compared = UINT64_MAX >> lag;
  forPackedBits(comparisons + lag, call.r, call.s, [&](const uint64_t *packed, long size) {
    long some = 0;
    for (long i = 0; 64 * i < size; i++) {
      if (size - 64 * i < 64) compared &= UINT64_MAX << (64 - size % 64);
      some += countOnes((packed[i] ^ funnel(before, packed[i], 64 - lag)) & compared);
      before = packed[i];
      compared = UINT64_MAX;
    }
    differences += some;
  });
  // TestU01 reads the word after the last comparison's even if it needs none of it.
  if (lag == call.s) nextInput();
  return 2 * (differences - comparisons / 2.0) / sqrt(comparisons);
}

void autoCor(const Call &call) {
  BasicResult *result = sres_CreateBasic();
  const auto stock = [&](Generator *g) { sstring_AutoCor(g, result, call.N, call.n, call.r, call.s, call.d); };
  if (setUp(call, call.d >= 1 && call.d <= call.s && call.n >= 128, stock)) {
    countNormal(call, result, [&] { return correlationOfBits(call); });
  }
  reportResult(call, result);
}

}  // namespace
