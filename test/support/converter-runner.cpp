// Converts words outside Node, for instruction sets that this machine can only emulate. It is linked with convert.cpp.
// Standard input has five doubles: a kind, its two parameters, and the counts of the entries and words that follow.
#include <cstdio>
#include <vector>

#include "../../kernels/values/values.h"

int main() {
  double head[5];
  if (fread(head, sizeof head, 1, stdin) != 1) return 1;
  const size_t entries = head[3], words = head[4];
  std::vector<uint32_t> in(entries + words);
  if (fread(in.data(), 4, in.size(), stdin) != in.size()) return 1;
  const Conversion conversion = {ValueKind(head[0]), head[1], head[2], in.data()};
  std::vector<double> out(words);
  const size_t made = CONVERTER(&conversion, in.data() + entries, words / attemptWords(&conversion), out.data());
  fwrite(out.data(), valueBytes(&conversion), made, stdout);
}
