// SerialOver: how evenly overlapping tuples fill a grid.
#pragma once

#include "../counting/multinomial.h"

namespace {

void serialOver(const Call &call) {
  chiSquareTest(call, Points::OVERLAPPING, ldexp(1, gridBits(call)), call.d,
                [&](auto visit) { forOverlappingCells(call, visit); });
}

}  // namespace
