// How often each 16-bit piece occurs at each place in a frame. The counts of bytes follow from those.
#pragma once

#include "../workspace.h"

class Frequencies {
 public:
  Frequencies(Workspace &work, int bits) : work(work), bits(bits), places((bits + 15) / 16) {}

  // With `apart` each place is counted in a table of its own, which is slower than one table for all.
  void add(const uint64_t *frames, size_t count, bool apart) {
    for (int place = 0; place < (apart ? places : bits / 16); place++) {
      tables[apart ? place : POOL].add(frames, count, offset(place));
    }
  }

  void report(Json &json) {
    json.open("pieces", '[');
    for (int place = 0; place < places; place++) describe(json, {place}, offset(place));
    // A last place that overlaps the one before it is not independent of it, and stays out of the pool.
    describe(json, {POOL, 0, 1, bits >= 48 ? 2 : NONE, bits == 64 ? 3 : NONE}, -1);
    json.close();
  }

 private:
  static constexpr size_t CELLS = 1 << 16;
  static constexpr int POOL = 4, NONE = 5;

  struct Table {
    int64_t total = 0;
    // A count is 65536 high + low. Only the low parts need to stay in the cache.
    std::vector<uint16_t> low;
    std::vector<uint32_t> high;

    void add(const uint64_t *frames, size_t count, int shift) {
      low.resize(CELLS);
      uint16_t *const units = low.data();
#pragma GCC unroll 4
      for (size_t i = 0; i < count; i++) {
        const uint16_t piece = frames[i] >> shift;
        if (__builtin_expect(++units[piece] == 0, 0)) carry(piece);
      }
      total += count;
    }

    __attribute__((noinline)) void carry(uint16_t piece) { high.resize(CELLS), high[piece]++; }
  };

  Workspace &work;
  const int bits, places;
  Table tables[NONE + 1];

  int offset(int place) const { return std::min(16 * place, bits - 16); }

  // Reports on the sum of some tables. `place` is their offset in a frame, or -1 for the pool.
  void describe(Json &json, std::initializer_list<int> chosen, int place) {
    int64_t *const counts = work.table, total = 0;
    for (const int index : chosen) total += tables[index].total;
    if (total == 0) return;
    std::fill_n(counts, CELLS, 0);
    for (const int index : chosen) {
      const Table &table = tables[index];
      for (size_t i = 0; i < table.low.size(); i++) counts[i] += table.low[i];
      for (size_t i = 0; i < table.high.size(); i++) counts[i] += int64_t(table.high[i]) << 16;
    }
    const int64_t mean = total / CELLS;
    uint64_t bytes[2][256] = {};
    uint128 squares = 0;
    int64_t most = -1;
    size_t commonest = 0;
    for (size_t upper = 0, i = 0; upper < 256; upper++) {
      uint64_t sum = 0;
      for (size_t lower = 0; lower < 256; lower++, i++) {
        const uint64_t distance = std::abs(counts[i] - mean);
        squares += uint128(distance) * distance;
        bytes[0][lower] += counts[i], sum += counts[i];
        if (counts[i] > most) most = counts[i], commonest = i;
      }
      bytes[1][upper] = sum;
    }
    json.open(nullptr, '{');
    if (place >= 0) json.number("offset", place);
    json.number("total", total).number("squares", int64_t(std::min<uint128>(squares, INT64_MAX)));
    json.number("commonest", commonest).number("most", most);
    json.numbers("lowBytes", bytes[0], 256).numbers("highBytes", bytes[1], 256);
    work.loops.walsh(counts, CELLS);
    int64_t largest = -1;
    size_t mask = 0;
    for (size_t i = 1; i < CELLS; i++) {
      if (std::abs(counts[i]) > largest) largest = std::abs(counts[i]), mask = i;
    }
    json.number("mask", mask).number("odd", (total - counts[mask]) / 2).close();
  }
};
