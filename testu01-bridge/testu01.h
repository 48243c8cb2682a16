// TestU01, loaded at run time so that prand builds without it.
#pragma once

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

void loadTestU01(const char *path);

// The library's function or variable of that name.
void *testu01Symbol(const char *name);

// Turns the library's own reports on or off.
void setVerbose(bool verbose);

// A generator of the words of input.h. With a width, TestU01's own filter reorders them in blocks of that many bits.
void *createInputGenerator(int blockWidth);

// Runs one test of a battery, and reports its statistics. `bits` is nb, for the batteries that take it.
void runTest(const char *battery, int test, double bits);

// Prints, for each test of the battery, a line `@number` and then the heading in which TestU01 gives its parameters.
void describeTests(const char *battery, int tests, double bits);

#ifdef __cplusplus
}
#endif
