// The bits that differ between values at every lag up to some thousands.
#pragma once

#include "../workspace.h"

class Autocorrelation {
 public:
  Autocorrelation(Workspace &work, Shape shape)
      : work(work), shape(shape), longestLag(std::min(BLOCK / 2, size_t(4096 / shape.perFrame))) {}

  // A block costs as much as a thousand passes, so this takes the first four, and then ever fewer.
  void add(const uint64_t *frames, size_t count) {
    const uint64_t block = offered++;
    const bool wanted = block < 4 || (block & (block - 1)) == 0 || block % 4096 == 0;
    if (!wanted || count < 2 * longestLag) return;
    differing.resize(longestLag * shape.perFrame);
    const size_t compared = count - longestLag;
    uint64_t *const shifted = work.first.words, *const zeros = work.second.words;
    std::fill_n(zeros, count, 0);
    for (int phase = 0; phase < shape.perFrame; phase++) {
      work.loops.xorShifted(shifted, zeros, frames, count - 1, phase * shape.width, shape.bits);
      for (size_t whole = 0; whole < longestLag; whole++) {
        differing[whole * shape.perFrame + phase] += work.loops.differingBits(frames, shifted + whole, compared);
      }
    }
    bits += compared * shape.bits;
  }

  void report(Json &json) const {
    if (bits == 0) return;
    const auto distance = [&](size_t lag) { return std::abs(2 * differing[lag] - bits); };
    size_t worst = 1;
    for (size_t lag = 2; lag < differing.size(); lag++) worst = distance(lag) > distance(worst) ? lag : worst;
    json.open("autocorrelation", '{').number("lags", differing.size() - 1).number("bits", bits);
    json.number("lag", worst).number("differing", differing[worst]).close();
  }

 private:
  Workspace &work;
  const Shape shape;
  // The lags go up to this many frames.
  const size_t longestLag;
  uint64_t offered = 0;
  int64_t bits = 0;
  std::vector<int64_t> differing;
};
