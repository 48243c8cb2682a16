// Fourier3: the power at each frequency, summed over N strings of 2^k bits.
#pragma once

#include "../counting/packing.h"
#include "../counting/spectrum.h"

namespace {

struct SpectralResult {
  BasicResult *Bas;
};

IMPORT(sspectral_CreateRes, SpectralResult *());
IMPORT(sspectral_Fourier3, void(Generator *, SpectralResult *, long, int, int, int));

// Puts a string in each of the first `count` lanes, as values of ±1. TestU01 reads a word more than a string needs if
// s divides its length.
inline void takeStrings(const Call &call, int count, uint64_t *packed, Spectrum &spectrum) {
  const long pitch = spectrum.size / 64 + 1;
  for (int lane = 0; lane < count; lane++) takeBits(spectrum.size / call.s + 1, call.r, call.s, packed + lane * pitch);
  for (long first = 0; first < spectrum.size; first += 64) {
    U64 bits;
    for (int lane = 0; lane < WIDE_LANES; lane++) bits[lane] = packed[lane * pitch + first / 64];
    for (int i = 0; i < 64; i++, bits += bits) {
      spectrum.set(first + i, (F64)((bits & uint64_t{1} << 63) ^ (U64)(F64{} - 1.0)));
    }
  }
}

void fourier3(const Call &call) {
  SpectralResult *result = sspectral_CreateRes();
  const auto stock = [&](Generator *g) { sspectral_Fourier3(g, result, call.N, call.k, call.r, call.s); };
  if (setUp(call, LIBRARY_ROUNDS_PRODUCTS && call.s >= 1 && call.k >= 6 && call.k <= 20, stock)) {
    Spectrum spectrum(call.k);
    const long n = spectrum.size;
    Buffer<uint64_t> packed(WIDE_LANES * (n / 64 + 1));
    Buffer<double> sums(n / 4 + 1);
    for (long left = call.N; left > 0; left -= WIDE_LANES) {
      const int count = least<long>(left, WIDE_LANES);
      takeStrings(call, count, packed, spectrum);
      spectrum.transform();
      for (long frequency = 1; frequency <= n / 4; frequency++) {
        const F64 powers = spectrum.power(frequency);
        double sum = sums[frequency];
        UNROLLED for (int lane = 0; lane < WIDE_LANES; lane++) sum += lane < count ? powers[lane] : 0;
        sums[frequency] = sum;
      }
    }
    const double deviation = sqrt(call.N * (1 - 2.0 / n));
    for (long frequency = 1; frequency <= n / 4; frequency++) {
      statcoll_AddObs(result->Bas->sVal1, (sums[frequency] / n - call.N) / deviation);
    }
    compareWith("wdist_Normal", 0, result->Bas);
  }
  reportStatistic("", result->Bas->pVal2[ANDERSON_DARLING]);
}

}  // namespace
