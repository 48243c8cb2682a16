// Prices a call option by Monte Carlo with OpenMP. A stream belongs to a batch and not to a thread, and the batches'
// sums are added in order, so every bit of the result is the same for any number of threads.
//
//   prand export lib && cmake -S lib -B lib/build && cmake --build lib/build
//   cc -fopenmp openmp.c -I lib/include lib/build/libprand.a -lm -o price && ./price
#include <math.h>
#include <prand.h>
#include <stdio.h>

enum { BATCHES = 256, PATHS = 8192 };
static const double SPOT = 100, STRIKE = 100, RATE = 0.05, VOLATILITY = 0.2;

// Adds up the batch's payoffs after one year, and returns a status.
static int run_batch(int batch, double *sum) {
  const uint64_t seed = 2024;
  double returns[PATHS];
  prand_stream *stream;
  int status = prand_open(&stream, "philox4x32", NULL, &seed, batch);
  if (status == PRAND_OK)
    status = prand_fill_normal(stream, returns, PATHS, RATE - VOLATILITY * VOLATILITY / 2, VOLATILITY);
  prand_close(stream);
  *sum = 0;
  for (int i = 0; i < PATHS && status == PRAND_OK; i++) *sum += fmax(SPOT * exp(returns[i]) - STRIKE, 0);
  return status;
}

int main(void) {
  double sums[BATCHES], total = 0;
  int status = PRAND_OK;
#pragma omp parallel for schedule(dynamic) reduction(max : status)
  for (int batch = 0; batch < BATCHES; batch++) {
    const int outcome = run_batch(batch, sums + batch);
    if (outcome > status) status = outcome;
  }
  if (status != PRAND_OK) {
    fprintf(stderr, "prand: %s\n", prand_strerror(status));
    return 1;
  }
  for (int batch = 0; batch < BATCHES; batch++) total += sums[batch];
  printf("price %.17g; Black and Scholes give 10.4506\n", exp(-RATE) * total / BATCHES / PATHS);
}
