// Fourier1: how many Fourier coefficients of one string are small. It is a single short transform, in Rabbit only, so
// TestU01 does all of it.
#pragma once

#include "fourier3.h"

namespace {

IMPORT(sspectral_Fourier1, void(Generator *, SpectralResult *, long, int, int, int));

void fourier1(const Call &call) {
  SpectralResult *result = sspectral_CreateRes();
  leaveToStock([&](Generator *g) { sspectral_Fourier1(g, result, call.N, call.k, call.r, call.s); });
  reportResult(call, result->Bas);
}

}  // namespace
