// The sieve's native half without Node, for other compilers and processors. It prints the counts of standard input.
// usage: sieve-runner BITS VALUE_BYTES
#include <cstdio>
#include <cstdlib>

#include "../../kernels/sieve/sieve.h"

int main(int count, char **arguments) {
  if (count != 3) return 2;
  const int valueBytes = atoi(arguments[2]);
  const auto sieve = Sieve::create(LOOP_SET, atoi(arguments[1]), valueBytes);
  static uint8_t bytes[1 << 16];
  while (const size_t values = fread(bytes, valueBytes, sizeof bytes / valueBytes, stdin)) sieve->add(bytes, values);
  puts(sieve->report(true).c_str());
}
