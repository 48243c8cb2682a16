// MultinomialBitsOver: SerialOver or CollisionOver on overlapping strings of L bits.
#pragma once

#include "../counting/multinomial.h"

namespace {

void multinomialBitsOver(const Call &call) {
  const bool covered = call.s == 32 && call.n % 32 == 0 && call.L >= 2 && call.L < 63;
  const double cells = covered ? ldexp(1, call.L) : 0;
  const auto forCells = [&](auto visit) { forOverlappingBitCells(call, visit); };
  if (call.sparse) return collisionTest(call, Points::OVERLAPPING_BITS, cells, forCells);
  chiSquareTest(call, Points::OVERLAPPING_BITS, cells, 2, forCells);
}

}  // namespace
