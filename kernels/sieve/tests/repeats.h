// Repeats among all the keys seen so far. To bound the memory, only the keys in a part of their range are kept, and
// that part is halved whenever the length doubles. A kept key's repeats are all kept too, however far apart they lie.
#pragma once

#include "../workspace.h"

class Repeats {
 public:
  // A key is `bits` bits from bit `shift` of a frame. With `twice`, the next `bits` bits are another key.
  Repeats(Workspace &work, int shift, int bits, bool twice, size_t capacity)
      : work(work), shift(shift), bits(bits), perFrame(twice ? 2 : 1), capacity(capacity) {}

  void add(const uint64_t *frames, size_t count) {
    // Once a quarter of the range could be full, further keys would mostly repeat, and tell little.
    if (seen >> (bits - 2) > 0) return;
    seen += count * perFrame;
    while (seen > uint64_t(capacity) << halvings) halve();
    for (int part = 0; part < perFrame; part++) {
      uint64_t *const chosen = work.first.words;
      const size_t kept = work.loops.distinguish(frames, count, shift + part * bits, bits, limit(), chosen);
      // Only a grossly flawed source overfills the list, and what is in it by then shows as much.
      if (keys.size() < 2 * capacity) keys.insert(keys.end(), chosen, chosen + kept);
    }
  }

  void report(Json &json) {
    const uint64_t repeats =
        keys.size() == counted ? lastRepeats : work.sorter.repeats(keys.data(), keys.size(), halvings);
    counted = keys.size(), lastRepeats = repeats;
    json.open(nullptr, '{').number("shift", shift).number("bits", bits).number("perFrame", perFrame);
    json.number("halvings", halvings).number("keys", keys.size()).number("repeats", repeats).close();
  }

 private:
  Workspace &work;
  const int shift, bits, perFrame;
  const size_t capacity;
  int halvings = 0;
  uint64_t seen = 0, lastRepeats = 0;
  size_t counted = 0;
  std::vector<uint64_t> keys;

  uint64_t limit() const { return ~uint64_t(0) >> halvings; }

  void halve() {
    halvings++;
    size_t kept = 0;
    for (const uint64_t key : keys) keys[kept] = key, kept += key <= limit();
    keys.resize(kept);
    counted = SIZE_MAX;
  }
};
