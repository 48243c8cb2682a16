// The sum over GF(2) of chosen windows of a sequence, which is how a twister jumps.
//
// Each byte of the choice stands for eight neighbouring windows. Only the first is loaded, and sums are shifted
// instead. Bytes are visited in Gray-code order with one running sum: the windows for a bit are those met while it is
// set, so their sum is that of the running sums wherever the bit changes. That takes a third of the loads of summing
// bit by bit.
#pragma once

#include "../../vector/vector.h"

namespace {

class WindowSum {
 public:
  // Sums are made in bands that fit the registers, so they spill past both ends by under PADDING.
  static constexpr size_t MOST_BYTES = 1280, BAND = 8 * LANES, PADDING = BAND + 8;

  // Bit s of byte i chooses the window that starts at word 8·i + s.
  WindowSum(const uint8_t *bytes, size_t count) {
    uint16_t places[256] = {};
    for (size_t i = 0; i < count; i++) places[bytes[i]]++;
    uint16_t end = 0;
    for (int rank = 255; rank > 0; rank--) {
      const uint8_t byte = rank ^ rank >> 1;
      const uint16_t equal = places[byte];
      places[byte] = end;
      end += equal;
      runs[runCount] = {end, byte};
      runCount += equal > 0;
    }
    runs[runCount] = {end, 0};
    places[0] = end;
    for (size_t i = 0; i < count; i++) starts[places[bytes[i]]++] = 8 * i;
  }

  // Adds the chosen windows of x, of `size` words each.
  void addTo(uint32_t *sum, size_t size, const uint32_t *x) const {
    for (size_t i = 0; runCount > 0 && i < size + 7; i += BAND) addBand(sum + i, x + i);
  }

 private:
  static constexpr int VECTORS = BAND / LANES;
  // Where the windows start, with those of equal bytes in one run.
  uint16_t starts[MOST_BYTES];
  struct Run {
    uint16_t end;
    uint8_t byte;
  } runs[256];
  size_t runCount = 0;

  __attribute__((noinline)) void addBand(uint32_t *sum, const uint32_t *x) const {
    U32 running[VECTORS] = {}, ofBit[8][VECTORS] = {};
    size_t next = 0;
    for (const Run *run = runs; run < runs + runCount; run++) {
      do {
        const uint32_t *const window = x + starts[next];
        UNROLLED for (int v = 0; v < VECTORS; v++) running[v] ^= load(window + v * LANES);
      } while (++next < run->end);
      unsigned changed = run[0].byte ^ run[1].byte;
      do {
        U32 *const total = ofBit[__builtin_ctz(changed)];
        UNROLLED for (int v = 0; v < VECTORS; v++) total[v] ^= running[v];
      } while (changed &= changed - 1);
    }
    for (int bit = 0; bit < 8; bit++) {
      uint32_t *const at = sum - bit;
      UNROLLED for (int v = 0; v < VECTORS; v++) store(at + v * LANES, load(at + v * LANES) ^ ofBit[bit][v]);
      // GCC 12 for ARM otherwise misses that the vectors of successive bits overlap.
      reload(sum);
    }
  }
};

}  // namespace
