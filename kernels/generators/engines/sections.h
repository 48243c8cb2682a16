// The frame of every kernel in which each lane walks its own jumped-ahead section of the stream.
//
// A generator G provides:
//   STATE_WORDS, JUMP_WORDS, LEAST_SHARE, advance(state, jump) and peek(state), as in kernel.h;
//   GROUPS, the vectors that it advances side by side to hide the latency of a step;
//   ROUND, the most steps between stores. More make longer runs, while they and its own memory fit the first cache;
//   G(state, table), which puts lane l of group g at the start of section g·LANES + l;
//   step(rows, count), which gives the next words of every lane: a multiple of TILE, and at most ROUND;
//   finish(state, jump), which moves the state to where the last lane is. The jump leads there.
#pragma once

#include "interleave.h"

namespace {

// One group's words of a round, after the last of the round before.
template <size_t Round>
struct Rows {
  U32 all[LANES + Round];

  INLINE U32 &operator[](size_t row) { return all[LANES + row]; }
};

template <class G>
void fillSections(uint32_t *state, const uint32_t *table, size_t length, size_t blocks, uint32_t *out) {
  constexpr size_t sections = G::GROUPS * LANES, ROUND = G::ROUND;
  // A store that straddles two cache lines is slow, so all rounds but the first lag by as much as aligns them.
  const size_t lag = uintptr_t(out) / 4 % LANES;
  for (; blocks > 0; blocks--, out += sections * length) {
    G lanes(state, table);
    Rows<ROUND> rows[G::GROUPS];
    for (size_t done = 0; done < length; done += ROUND) {
      const size_t count = length - done < ROUND ? length - done : ROUND, back = done == 0 ? 0 : lag;
      lanes.step(rows, count);
      _Pragma("GCC unroll 1") for (int g = 0; g < G::GROUPS; g++) {
        uint32_t *const at = out + g * LANES * length + done;
        const U32 *const last = &rows[g][count - LANES];
        storeColumns(&rows[g][0] - back, count, at - back, length);
        if (back > 0 && done + count == length) storeColumns(last, LANES, at + count - LANES, length);
        if (lag > 0) memcpy(rows[g].all, last, LANES * sizeof(U32));
      }
    }
    lanes.finish(state, table + sections * G::JUMP_WORDS);
  }
}

// The kernel of a generator whose `fill` makes blocks of so many sections.
template <class G>
constexpr Kernel splitKernel(const char *name, size_t sections, decltype(Kernel::fill) fill) {
  return {name, G::STATE_WORDS, G::JUMP_WORDS, sections, TILE,      G::LEAST_SHARE,
          0,    G::advance,     G::peek,       fill,     interleave};
}

template <class G>
constexpr Kernel sectionKernel(const char *name) {
  return splitKernel<G>(name, G::GROUPS * LANES, fillSections<G>);
}

}  // namespace
