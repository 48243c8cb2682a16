// Permutation and CollisionPermut: how evenly tuples take each of their t! orders, and how often an order repeats.
#pragma once

#include "../counting/multinomial.h"

namespace {

inline double orderCount(const Call &call) {
  return call.t >= 2 && call.t <= MOST_ORDERED ? num2_Factorial(call.t) : 0;
}

void permutation(const Call &call) {
  chiSquareTest(call, Points::ORDERS, orderCount(call), 1, [&](auto visit) { forPermutationCells(call, visit); });
}

void collisionPermut(const Call &call) {
  collisionTest(call, Points::ORDERS, orderCount(call), [&](auto visit) { forPermutationCells(call, visit); });
}

}  // namespace
