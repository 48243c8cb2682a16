// Tests of single bit positions. A column is one bit of a frame, in frame after frame.
#pragma once

#include "complexity.h"
#include "rank.h"

class Columns {
 public:
  Columns(Workspace &work, Shape shape) : work(work), shape(shape), columns(shape.bits), complexities(shape.bits) {}

  void add(const uint64_t *frames, size_t count, uint64_t block) {
    seen += count;
    work.loops.countColumns(frames, count, ones);
    const bool keep = block < KEPT / BLOCK, pair = block < 128 || block % 128 == 0;
    if (!keep && !pair) return;
    uint64_t *const rows = work.first.words;
    for (size_t i = 0; i < BLOCK; i++) rows[i % 64 * WORDS + i / 64] = i < count ? frames[i] : 0;
    work.loops.transpose(rows);
    for (int bit = 0; keep && bit < shape.bits; bit++) {
      columns[bit].insert(columns[bit].end(), rows + bit * WORDS, rows + (bit + 1) * WORDS);
    }
    if (pair && count > 64) comparePairs(rows, (count - 1) / 64);
  }

  void report(Json &json) {
    json.number("frames", seen).numbers("ones", ones, shape.bits);
    reportPairs(json);
    json.open("complexities", '[');
    for (int bit = 0; bit < shape.bits; bit++) {
      Complexity &known = complexities[bit];
      const size_t length = std::min<uint64_t>(seen, wantedLength(bit));
      if (length != known.length) known = {length, linearComplexity(work.loops, columns[bit].data(), length)};
      json.open(nullptr, '{').number("length", length).number("complexity", known.value).close();
    }
    json.close();
    reportRanks(json);
  }

 private:
  static constexpr size_t WORDS = BLOCK / 64, KEPT = 1 << 20;
  struct Complexity {
    size_t length, value;
  };
  Workspace &work;
  const Shape shape;
  uint64_t seen = 0, ones[64] = {};
  std::vector<std::vector<uint64_t>> columns;
  std::vector<Complexity> complexities;
  size_t rankSize = 0;
  std::vector<uint64_t> deficiencies;
  // differing[i][j] is for bit i of a frame and bit j of the same frame, or bit j - 64 of the next.
  int64_t paired = 0, differing[64][128] = {};

  // The work grows as the square of the length, so the length grows in steps with the data. A recurrence of degree d
  // shows in a little over 2d bits. The ends of a value go further, because arithmetic leaves its low bits linear.
  size_t wantedLength(int bit) const {
    if (bit == 0 || bit == shape.width - 1) {
      return seen < 1 << 23 ? 48000 : seen < 1 << 26 ? 100000 : seen < 1 << 30 ? 280000 : KEPT;
    }
    return seen < 1 << 17 ? 2304 : seen < 1 << 23 ? 4608 : seen < 1 << 28 ? 17000 : 48000;
  }

  void comparePairs(const uint64_t *rows, size_t words) {
    static const uint64_t ZEROS[WORDS + SLACK] = {};
    uint64_t *const next = work.second.words;
    for (int j = 0; j < shape.bits; j++) {
      work.loops.xorShifted(next, ZEROS, rows + j * WORDS, words, 1, 64);
      for (int i = 0; i < shape.bits; i++) {
        if (i < j) differing[i][j] += work.loops.differingBits(rows + i * WORDS, rows + j * WORDS, words);
        differing[i][64 + j] += work.loops.differingBits(rows + i * WORDS, next, words);
      }
    }
    paired += 64 * words;
  }

  void reportPairs(Json &json) const {
    if (paired == 0) return;
    int64_t largest = -1;
    int first = 0, second = 0;
    for (int i = 0; i < shape.bits; i++) {
      for (int j = i + 1; j < 64 + shape.bits; j++) {
        const int64_t distance = std::abs(2 * differing[i][j] - paired);
        if (j % 64 < shape.bits && distance > largest) largest = distance, first = i, second = j;
      }
    }
    json.open("pairs", '{').number("count", paired).number("differing", differing[first][second]);
    json.number("first", first).number("second", second % 64 + second / 64 * shape.bits).close();
  }

  void reportRanks(Json &json) {
    const size_t size = seen >= 1 << 23 ? 512 : seen >= 1 << 16 ? 256 : seen >= 1 << 12 ? 64 : 0;
    if (size == 0) return;
    if (size != rankSize) {
      rankSize = size;
      deficiencies.clear();
      for (const auto &column : columns)
        deficiencies.push_back(rankDeficiency(work.loops, column.data(), size, size / 64));
    }
    json.open("columnRanks", '{').number("size", size).numbers("deficiencies", deficiencies.data(), shape.bits).close();
  }
};
