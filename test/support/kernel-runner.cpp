// Runs kernels outside Node, for instruction sets that this machine can only emulate. It is linked with kernels.cpp.
// Each request on standard input is a line "NAME LENGTH BLOCKS COPIES JUMPS", then as words a state, a table, and the
// jumps to take first. LENGTH 0 asks for the kernel's sections and lengthUnit instead. The answer is the blocks' words.
#include <cstdio>
#include <cstring>
#include <vector>

#include "../../kernels/generators/kernel.h"

int main() {
  char name[64];
  for (size_t length, blocks, count, jumps;
       scanf("%63s %zu %zu %zu %zu", name, &length, &blocks, &count, &jumps) == 5 && getchar() == '\n';) {
    const Kernel *kernel = KERNEL_SET.kernels;
    while (strcmp(kernel->name, name)) kernel++;
    std::vector<uint32_t> in(kernel->stateWords + tableWords(kernel) + jumps * kernel->jumpWords),
        out = {uint32_t(kernel->sections), uint32_t(kernel->lengthUnit)};
    if (length > 0) {
      if (fread(in.data(), 4, in.size(), stdin) != in.size()) return 1;
      const size_t block = kernel->sections * length, size = kernel->stateWords;
      for (; jumps > 0; jumps--) kernel->advance(in.data(), &in[in.size() - jumps * kernel->jumpWords]);
      // After the blocks, one more from each of the copies of the state, interleaved.
      out.resize((blocks + count) * block);
      // One word off, so that no vector of it is aligned.
      std::vector<uint32_t> shifted(1 + blocks * block);
      kernel->fill(in.data(), in.data() + size, length, blocks, shifted.data() + 1);
      memcpy(out.data(), shifted.data() + 1, 4 * blocks * block);
      std::vector<uint32_t> copies;
      for (size_t copy = 0; copy < count; copy++) copies.insert(copies.end(), in.begin(), in.begin() + size);
      kernel->interleave(kernel, copies.data(), count, in.data() + size, length, out.data() + blocks * block);
    }
    fwrite(out.data(), 4, out.size(), stdout);
  }
}
