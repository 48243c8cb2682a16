// The distances between equal 16-bit pieces.
#pragma once

#include "../workspace.h"

class Gaps {
 public:
  Gaps(Workspace &work, int bits) : work(work), perFrame(bits / 16) {}

  void add(const uint64_t *frames, size_t count) {
    if (last.empty()) last.assign(1 << 16, uint32_t(-LONGEST));
    if (perFrame == 4) return scan<4>(frames, count);
    perFrame == 3 ? scan<3>(frames, count) : scan<2>(frames, count);
  }

  void report(Json &json) const {
    json.open("gaps", '{').number("pieces", seen).numbers("classes", classes, 8 * OCTAVES).close();
  }

 private:
  // Longer gaps are not reported. A piece's first occurrence counts as one of those.
  static constexpr uint32_t OCTAVES = 21, LONGEST = 1 << OCTAVES;
  Workspace &work;
  const int perFrame;
  uint64_t seen = 0;
  // The time of each piece's last occurrence, modulo 2^32. No sound source leaves a piece out for that long.
  std::vector<uint32_t> last;
  uint64_t classes[256] = {};

  template <int PIECES>
  void scan(const uint64_t *frames, size_t count) {
    uint32_t *const times = last.data(), *const gaps = work.weights;
    for (size_t start = 0; start < count; start += BLOCK / 4) {
      const size_t part = std::min(count - start, BLOCK / 4);
      uint32_t now = seen;
      for (size_t i = 0; i < part; i++) {
#pragma GCC unroll 4
        for (int place = 0; place < PIECES; place++, now++) {
          uint32_t &time = times[uint16_t(frames[start + i] >> 16 * place)];
          gaps[PIECES * i + place] = now - time;
          time = now;
        }
      }
      work.loops.classifyGaps(gaps, PIECES * part);
#pragma GCC unroll 4
      for (size_t i = 0; i < PIECES * part; i++) classes[gaps[i]]++;
      seen += PIECES * part;
    }
  }
};
