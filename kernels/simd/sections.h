// The frame of every kernel in which each lane walks its own jumped-ahead section of the stream.
//
// A generator G provides:
//   STATE_WORDS, JUMP_WORDS, LEAST_SHARE, advance(state, jump) and peek(state), as in kernel.h;
//   GROUPS, the vectors that it advances side by side to hide the latency of a step;
//   G(state, table), which puts lane l of group g at the start of section g·LANES + l;
//   step(tile), which gives the next TILE words of every lane.
#pragma once

#include "interleave.h"

namespace {

template <class G>
void fillSections(uint32_t *state, const uint32_t *table, size_t length, size_t blocks, uint32_t *out) {
  constexpr size_t sections = G::GROUPS * LANES;
  for (; blocks > 0; blocks--, out += sections * length) {
    G lanes(state, table);
    for (size_t done = 0; done < length; done += TILE) {
      U32 tile[G::GROUPS][TILE];
      lanes.step(tile);
      for (int g = 0; g < G::GROUPS; g++) storeLines(tile[g], out + g * LANES * length + done, length);
    }
    G::advance(state, table + sections * G::JUMP_WORDS);
  }
}

template <class G>
constexpr Kernel sectionKernel(const char *name) {
  return {name,           G::STATE_WORDS, G::JUMP_WORDS, G::GROUPS * LANES, TILE,
          G::LEAST_SHARE, G::advance,     G::peek,       fillSections<G>,   interleave};
}

}  // namespace
