// The kinds of test that take s bits of each word.
#include "bits/appearance-spacings.h"
#include "bits/auto-cor.h"
#include "bits/fourier1.h"
#include "bits/fourier3.h"
#include "bits/hamming-corr.h"
#include "bits/hamming-indep.h"
#include "bits/hamming-weight.h"
#include "bits/hamming-weight2.h"
#include "bits/lempel-ziv.h"
#include "bits/linear-comp.h"
#include "bits/longest-head-run.h"
#include "bits/matrix-rank.h"
#include "bits/periods-in-strings.h"
#include "bits/random-walk.h"
#include "bits/run-of-bits.h"

KINDS(Bits) = {
    KIND("AppearanceSpacings", appearanceSpacings),
    KIND("AutoCor", autoCor),
    KIND("Fourier1", fourier1),
    KIND("Fourier3", fourier3),
    KIND("HammingCorr", hammingCorr),
    KIND("HammingIndep", hammingIndep),
    KIND("HammingWeight", hammingWeight),
    KIND("HammingWeight2", hammingWeight2),
    KIND("LempelZiv", lempelZiv),
    KIND("LinearComp", linearComp),
    KIND("LongestHeadRun", longestHeadRun),
    KIND("MatrixRank", matrixRank),
    KIND("PeriodsInStrings", periodsInStrings),
    KIND("RandomWalk1", randomWalk1),
    KIND("RunOfBits", runOfBits),
    {},
};
