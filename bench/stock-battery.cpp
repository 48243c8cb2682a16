// Stock TestU01, whole and sequential. Its last line is its CPU time in seconds.
// usage: stock-battery LIBRARY SmallCrush|Crush mrg32k3a|mt19937   The first is TestU01's own; the second is buffered.
#include <dlfcn.h>

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <functional>
#include <random>
#include <string>

static unsigned bufferedTwister() {
  static std::mt19937 twister;
  static unsigned buffer[1 << 14];
  static size_t next = std::size(buffer);
  if (next == std::size(buffer)) std::generate(buffer, buffer + next, std::ref(twister)), next = 0;
  return buffer[next++];
}

int main(int count, char **arguments) {
  void *library = count == 4 ? dlopen(arguments[1], RTLD_NOW) : nullptr;
  if (!library) return 2;
  const auto own = (void *(*)(double, double, double, double, double, double))dlsym(library, "ulec_CreateMRG32k3a");
  const auto outside = (void *(*)(const char *, unsigned (*)()))dlsym(library, "unif01_CreateExternGenBits");
  const bool isOwn = arguments[3] == std::string("mrg32k3a");
  void *generator = isOwn ? own(12345, 12345, 12345, 12345, 12345, 12345) : outside("mt19937\0", bufferedTwister);
  ((void (*)(void *))dlsym(library, ("bbattery_" + std::string(arguments[2])).c_str()))(generator);
  printf("%.2f\n", double(clock()) / CLOCKS_PER_SEC);
}
