// The fastest other implementation of each generator, refilling a 64 KiB buffer on one thread.
//   peers ROUNDS SECONDS [GENERATOR, or GENERATOR/doubles or /normals]
// Prints "generator<tab>peer<tab>GB/s" for the best round. MKL is timed only if the loader finds libmkl_rt.so.
#include <Random123/threefry.h>
#include <dlfcn.h>
#include <gsl/gsl_rng.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>

// MKL uses its wide kernels only if this says that the processor is Intel's.
extern "C" int mkl_serv_intel_cpu_true() { return 1; }

namespace {

constexpr int WORDS = 1 << 14;
alignas(64) uint32_t out[WORDS];
int rounds;
double seconds;
const char *only;

template <class Fill>
void time(const char *generator, const char *peer, Fill fill) {
  if (only && strcmp(only, generator) != 0) return;
  double fastest = 0;
  for (int round = 0; round < rounds; round++) {
    const auto start = std::chrono::steady_clock::now();
    std::chrono::duration<double> taken{};
    double bytes = 0;
    for (; taken.count() < seconds; taken = std::chrono::steady_clock::now() - start, bytes += sizeof out) {
      fill();
      __asm__ volatile("" : : "r"(out) : "memory");
    }
    fastest = std::max(fastest, bytes / taken.count() / 1e9);
  }
  printf("%s\t%s\t%.3f\n", generator, peer, fastest);
}

void timeMkl() {
  setenv("MKL_THREADING_LAYER", "sequential", 1);
  void *mkl = dlopen("libmkl_rt.so", RTLD_NOW | RTLD_GLOBAL);
  if (!mkl) return;
  const auto create = (int (*)(void **, int, unsigned))dlsym(mkl, "vslNewStream");
  const auto bits = (int (*)(int, void *, int, uint32_t *))dlsym(mkl, "viRngUniformBits32");
  const auto integers = (int (*)(int, void *, int, uint32_t *, int, int))dlsym(mkl, "viRngUniform");
  const auto open = [&](int number) {
    void *stream = nullptr;
    if (create(&stream, number << 20, 1) != 0) abort();
    return stream;
  };
  void *mrg = open(3), *twister = open(8), *philox = open(16);
  // Its raw bits of MRG32k3a are the two components, not words.
  time("mrg32k3a", "MKL", [&] { integers(0, mrg, WORDS, out, -INT32_MAX, INT32_MAX) && (abort(), 0); });
  time("mt19937", "MKL", [&] { bits(0, twister, WORDS, out) && (abort(), 0); });
  time("philox4x32", "MKL", [&] { bits(0, philox, WORDS, out) && (abort(), 0); });

  typedef int (*Distribution)(int method, void *stream, int count, void *out, double, double);
  const auto uniform = Distribution(dlsym(mkl, "vdRngUniform")), normal = Distribution(dlsym(mkl, "vdRngGaussian"));
  constexpr int INVERSION = 2;
  const auto timeValues = [&](const char *doubles, const char *normals, void *stream) {
    time(doubles, "MKL", [&] { uniform(0, stream, WORDS / 2, out, 0, 1) && (abort(), 0); });
    time(normals, "MKL", [&] { normal(INVERSION, stream, WORDS / 2, out, 0, 1) && (abort(), 0); });
  };
  timeValues("mrg32k3a/doubles", "mrg32k3a/normals", mrg);
  timeValues("mt19937/doubles", "mt19937/normals", twister);
  timeValues("philox4x32/doubles", "philox4x32/normals", philox);
}

// The state comes from memory, so that the compiler cannot work the loops out beforehand.
uint32_t state[101 + WORDS], recursion[16], tempering[16];
volatile int pos = 35;

void timePlainLoops() {
  for (uint32_t &word : state) word = rand();
  for (int i = 0; i < 16; i++) recursion[i] = rand(), tempering[i] = rand();
  time("xorwow", "plain C", [] {
    uint32_t a = state[0], b = state[1], c = state[2], d = state[3], e = state[4], counter = state[5];
    for (uint32_t &word : out) {
      const uint32_t t = a ^ a >> 2;
      a = b, b = c, c = d, d = e, e ^= e << 4 ^ t ^ t << 1;
      word = e + (counter += 362437);
    }
  });
  time("hybridtaus", "plain C", [] {
    uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
    for (uint32_t &word : out) {
      a = (a & ~1u) << 12 ^ (a << 13 ^ a) >> 19;
      b = (b & ~7u) << 4 ^ (b << 2 ^ b) >> 25;
      c = (c & ~15u) << 17 ^ (c << 3 ^ c) >> 11;
      word = a ^ b ^ c ^ (d = 1664525 * d + 1013904223);
    }
  });
  time("mtgp32-3217", "plain C", [] {
    const int middle = pos;
    for (int n = 0; n < WORDS; n++) {
      const uint32_t a = (state[n] & 0xffff8000) ^ state[n + 1], y = a ^ a << 13 ^ state[n + middle] >> 4;
      const uint32_t h = state[n + middle - 1] ^ state[n + middle - 1] >> 16;
      out[n] = (state[n + 101] = y ^ recursion[y & 15]) ^ tempering[(h ^ h >> 8) & 15];
    }
    memcpy(state, state + WORDS, 4 * 101);
  });
}

}  // namespace

int main(int count, char **arguments) {
  if (count < 3) return 2;
  rounds = atoi(arguments[1]), seconds = atof(arguments[2]), only = arguments[3];
  timeMkl();
  uint32_t counter = 0;
  time("threefry4x32", "Random123", [&] {
    for (int n = 0; n < WORDS; n += 4) {
      const auto block = r123::Threefry4x32()({{counter++, 0, 0, 0}}, {{state[0], state[1]}});
      memcpy(out + n, block.v, sizeof block.v);
    }
  });
  gsl_rng *taus = gsl_rng_alloc(gsl_rng_taus113);
  time("lfsr113", "GSL", [&] { std::generate_n(out, WORDS, [&] { return gsl_rng_get(taus); }); });
  timePlainLoops();
}
