// Collision: how often separate tuples fall in a cell of a fine grid that is already taken.
#pragma once

#include "../counting/multinomial.h"

namespace {

void collision(const Call &call) {
  collisionTest(call, Points::GRID, ldexp(1, gridBits(call)), [&](auto visit) { forGridCells(call, visit); });
}

}  // namespace
