// What the two tests of close pairs share.
#pragma once

#include "kind.h"

namespace {

struct PairsResult {
  long n;
  int CleanFlag;
  void *work, *Points[13];
  int NumClose;
  double *CloseDist;
  void *Distance, *VerifPairs, *MiniProc;
  Collector *Yn, *Y, *U, *V, *S, *TheWn, *TheWni, *ThepValAD, *BitMax;
  double sVal[11], pVal[11];
};

// The places in `pVal`.
enum PairsStatistic { NP = 0, M_NP = 3, M_NP1 = 4, M_NP2 = 6, M_NP2S = 7, JUMPS = 8, BIT_MATCH = 10 };

IMPORT(snpair_CreateRes, PairsResult *());
IMPORT(snpair_DeleteRes, void(PairsResult *));

// Uses the words of n points in t dimensions, and keeps them without their first r bits.
inline void takePoints(const Call &call, uint32_t *points) {
  const int r = call.r;
  for (long left = call.n * call.t; left > 0; left -= 4096) {
    const long count = least(left, 4096L);
    const uint32_t *words = takeInput(count);
    for (long i = 0; i < count; i++) *points++ = words[i] << r;
  }
}

}  // namespace
