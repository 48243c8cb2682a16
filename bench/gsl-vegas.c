// GSL's VEGAS on a Genz integrand, with prand's schedule: five warm-up iterations on a fifth of the budget, then five.
// usage: gsl-vegas FAMILY EVALS SEED c1 w1 c2 w2 ...   Prints: value, error, evaluations, seconds.
#include <gsl/gsl_monte_vegas.h>
#include <gsl/gsl_pow_int.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MOST = 32 };
static double c[MOST], w[MOST], inverseSquare[MOST];
static int family;
static long evaluations;

// The families in the order of test/support/genz.js.
static double genz(double *x, size_t dimensions, void *unused) {
  (void)unused;
  evaluations++;
  double total = family == 1;
  for (size_t i = 0; i < dimensions; i++) {
    const double off = x[i] - w[i];
    if (family == 1) {
      total *= inverseSquare[i] + off * off;
    } else {
      total += c[i] * (family == 3 ? c[i] * off * off : family == 4 ? fabs(off) : x[i]);
    }
  }
  if (family == 0) return cos(2 * M_PI * w[0] + total);
  if (family == 1) return 1 / total;
  if (family == 2) return gsl_pow_int(1 + total, -(int)dimensions - 1);
  return family == 5 ? (x[0] < w[0] && x[1] < w[1]) * exp(total) : exp(-total);
}

int main(int count, char **arguments) {
  const int dimensions = (count - 4) / 2;
  if (dimensions < 2 || dimensions > MOST) return 2;
  family = atoi(arguments[1]);
  const double budget = atof(arguments[2]);
  double lower[MOST] = {0}, upper[MOST];
  for (int i = 0; i < dimensions; i++) {
    c[i] = atof(arguments[4 + 2 * i]), w[i] = atof(arguments[5 + 2 * i]);
    inverseSquare[i] = 1 / (c[i] * c[i]), upper[i] = 1;
  }
  gsl_monte_function integrand = {genz, dimensions, NULL};
  gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
  gsl_rng_set(random, atoi(arguments[3]));
  gsl_monte_vegas_state *state = gsl_monte_vegas_alloc(dimensions);
  const clock_t start = clock();
  double value, error;
  // Each call makes five iterations. The second keeps the first's grid and drops its results.
  gsl_monte_vegas_integrate(&integrand, lower, upper, dimensions, 0.04 * budget, random, state, &value, &error);
  gsl_monte_vegas_integrate(&integrand, lower, upper, dimensions, 0.16 * budget, random, state, &value, &error);
  printf("%.17g %.17g %ld %g\n", value, error, evaluations, (double)(clock() - start) / CLOCKS_PER_SEC);
  return 0;
}
