// The ranks over GF(2) of square matrices whose rows are successive stretches of bits.
#pragma once

#include "../workspace.h"

// How far the rank falls short of the number of rows. A row is `words` words, with any unused bits zero.
inline int rankDeficiency(const Loops &loops, const uint64_t *rows, size_t count, size_t words) {
  const size_t stride = (words + 7) / 8 * 8;
  std::vector<uint64_t> matrix(count * stride + 8);
  uint64_t *const aligned = matrix.data() + (-uintptr_t(matrix.data()) / 8 & 7);
  std::vector<uint64_t *> left(count), hit(count);
  for (size_t i = 0; i < count; i++) left[i] = aligned + i * stride, std::copy_n(rows + i * words, words, left[i]);
  // The current word of each row is also kept in one array, where the search for a column's ones is quick.
  std::vector<uint64_t> heads(count);
  for (size_t word = 0; word < words; word++) {
    for (size_t i = 0; i < count; i++) heads[i] = left[i][word];
    for (int bit = 0; bit < 64; bit++) {
      size_t pivot = 0, hits = 0;
      while (pivot < count && !(heads[pivot] >> bit & 1)) pivot++;
      if (pivot == count) continue;
      const uint64_t *const row = left[pivot], head = heads[pivot];
      count--, left[pivot] = left[count], heads[pivot] = heads[count];
      for (size_t i = pivot; i < count; i++) {
        const uint64_t set = heads[i] >> bit & 1;
        heads[i] ^= head & -set, hit[hits] = left[i], hits += set;
      }
      if (word + 1 < words) loops.xorRows(hit.data(), hits, row, word / 8 * 8, stride);
    }
  }
  return count;
}

// Matrices of one size from a stream of frames.
class Ranks {
 public:
  // A row is `words` frames. The first matrix starts at frame `start`, and each later one four times as far on.
  Ranks(Workspace &work, int bits, size_t words, uint64_t start)
      : work(work), words(words), size(words * bits), start(start) {}

  void add(const uint64_t *frames, size_t count) {
    const uint64_t first = seen;
    seen += count;
    while (start + rows.size() < seen) {
      const uint64_t *const from = frames + (start + rows.size() - first);
      rows.insert(rows.end(), from, from + std::min<size_t>(frames + count - from, size * words - rows.size()));
      if (rows.size() < size * words) return;
      worst = std::max(worst, rankDeficiency(work.loops, rows.data(), size, words));
      matrices++, start = 4 * (start + rows.size());
      rows.clear();
    }
  }

  void report(Json &json) const {
    if (matrices == 0) return;
    json.open(nullptr, '{').number("size", size).number("matrices", matrices).number("deficiency", worst).close();
  }

 private:
  Workspace &work;
  const size_t words, size;
  uint64_t start, seen = 0, matrices = 0;
  int worst = 0;
  std::vector<uint64_t> rows;
};
