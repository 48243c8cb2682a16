// The score by which the Mersenne Twister's Creator chooses its tempering.
#include "creator.h"
#include "lattice.h"

size_t equidistribution(const TwisterSet &set, int v) { return Reduction<TwisterSet>(set, v).dimension(v); }
