// CollisionOver: how often overlapping tuples fall in a cell of a fine grid that is already taken.
#pragma once

#include "../counting/multinomial.h"

namespace {

void collisionOver(const Call &call) {
  collisionTest(call, Points::OVERLAPPING, ldexp(1, gridBits(call)),
                [&](auto visit) { forOverlappingCells(call, visit); });
}

}  // namespace
