// The bridge's reports: one JSON object a line on descriptor 3, because TestU01 keeps standard output to itself.
// src/harness/batteries/testu01/bridge.ts reads them.
#pragma once

void report(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Reports the text as a JSON string.
void reportString(const char *text);

// Reports why the bridge cannot work at all, and exits.
_Noreturn void refuse(const char *message);
