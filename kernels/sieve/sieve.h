// The counting half of the sieve. It reads values once, and src/harness/batteries/sieve judges its counts.
#pragma once

#include <memory>
#include <string>

#include "loops.h"

class Sieve {
 public:
  // A value has `width` bits, from 1 to 64, and arrives in the low bits of `valueBytes` bytes: 1, 2, 4 or 8.
  static std::unique_ptr<Sieve> create(const Loops &loops, int width, int valueBytes);
  virtual ~Sieve() = default;

  // Takes little-endian values. The counts do not depend on how the values are cut into calls.
  virtual void add(const uint8_t *bytes, size_t values) = 0;

  // The counts of the whole blocks so far, as JSON. With `last` they include the rest, and later values are ignored.
  virtual std::string report(bool last) = 0;
};
