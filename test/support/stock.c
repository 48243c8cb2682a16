// Stock TestU01 on words from standard input, whole and sequential: the reference for batteries without a fixture.
// usage: stock LIBRARY BATTERY NB. Prints each p-value on descriptor 3; for FIPS the library's own text is the result.
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *library;

static unsigned next(void) {
  unsigned word;
  if (fread(&word, sizeof word, 1, stdin) != 1) exit(3);
  return word;
}

static void printValues(void) {
  const double *p = dlsym(library, "bbattery_pVal");
  for (int i = 0; i < *(int *)dlsym(library, "bbattery_NTests"); i++) dprintf(3, "%.17g\n", p[i]);
}

int main(int count, char **arguments) {
  if (count != 4 || !(library = dlopen(arguments[1], RTLD_NOW))) return 2;
  static char name[] = "stdin\0";
  void *generator = ((void *(*)(char *, unsigned (*)(void)))dlsym(library, "unif01_CreateExternGenBits"))(name, next);
  const char *battery = arguments[2];
  const double nb = atof(arguments[3]);
  if (!strcmp(battery, "BlockAlphabit")) {
    // The whole battery keeps only its last 17 values, so take the widths one by one.
    int all[201] = {0, 1, 1, 1, 1, 1, 1, 1, 1, 1};
    void (*run)(void *, double, int, int, int *, int) = dlsym(library, "bbattery_RepeatBlockAlphabit");
    for (int width = 1; width <= 32; width *= 2) run(generator, nb, 0, 32, all, width), printValues();
    return 0;
  }
  char symbol[64];
  snprintf(symbol, sizeof symbol, "bbattery_%s", battery);
  // Batteries that take fewer arguments ignore the rest.
  ((void (*)(void *, double, int, int))dlsym(library, symbol))(generator, nb, 0, 32);
  printValues();
  return 0;
}
