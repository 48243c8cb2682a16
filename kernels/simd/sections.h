// The frame of every kernel in which each lane walks its own jumped-ahead section of the stream.
//
// A generator G provides:
//   STATE_WORDS, JUMP_WORDS, LEAST_SHARE and advance(state, jump), as in kernel.h;
//   GROUPS, the vectors that it advances side by side to hide the latency of a step;
//   G(state, table), which puts lane l of group g at the start of section g·LANES + l;
//   step(tile), which gives the next TILE words of every lane.
#pragma once

#include "kernel.h"
#include "vector.h"

namespace {

// One cache line of each section.
constexpr int TILE = 16;

template <class G>
void fillSections(uint32_t *state, const uint32_t *table, size_t length, size_t blocks, uint32_t *out) {
  constexpr size_t sections = G::GROUPS * LANES;
  for (; blocks > 0; blocks--, out += sections * length) {
    G lanes(state, table);
    for (size_t done = 0; done < length; done += TILE) {
      U32 tile[G::GROUPS][TILE];
      lanes.step(tile);
      for (int group = 0; group < G::GROUPS; group++) {
        U32 squares[TILE / LANES][LANES];
        UNROLLED for (int t = 0; t < TILE; t++) squares[t / LANES][t % LANES] = tile[group][t];
        UNROLLED for (auto &square : squares) transpose(square);
        uint32_t *line = out + group * LANES * length + done;
        UNROLLED for (int lane = 0; lane < LANES; lane++, line += length) {
          UNROLLED for (int s = 0; s < TILE / LANES; s++) store(line + s * LANES, squares[s][lane]);
        }
      }
    }
    G::advance(state, table + sections * G::JUMP_WORDS);
  }
}

template <class G>
constexpr Kernel sectionKernel(const char *name) {
  return {name, G::STATE_WORDS, G::JUMP_WORDS, G::GROUPS * LANES, TILE, G::LEAST_SHARE, G::advance, fillSections<G>};
}

}  // namespace
