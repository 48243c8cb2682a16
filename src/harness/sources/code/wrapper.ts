// The C that prand compiles after the user's file, in the same translation unit, so that `next` is inlined.
// It is valid as C89 and as C++, includes nothing, and has only names that start with prand_user_.

const PRELUDE = `#ifdef __cplusplus
#define PRAND_USER_EXPORT extern "C" __attribute__((visibility("default")))
#else
#define PRAND_USER_EXPORT __attribute__((visibility("default")))
#pragma GCC diagnostic error "-Wint-conversion"
#pragma GCC diagnostic error "-Wimplicit-function-declaration"
#endif
#pragma GCC diagnostic ignored "-Wmissing-declarations"
`;

const SEED = `PRAND_USER_EXPORT void prand_user_seed(__UINT64_TYPE__ prand_user_value) { (void)(&seed)(prand_user_value); }\n`;

/** Compiles only if `seed` is a function, since nothing else can be dereferenced without end. */
export const SEED_IS_A_FUNCTION = 'void prand_user_probe(void) { (void)********seed; }\n';

/** `name` is a checked identifier. The type's classes are GCC's: 1 for an integer, 8 for floating point. */
export function wrapperSource(name: string, seeded: boolean): string {
  return `#line 1 "<the loop that calls ${name}()>"
${PRELUDE}
typedef __typeof__(${name}()) prand_user_result;
#define PRAND_USER_CLASS __builtin_classify_type(*(prand_user_result *)0)
#define PRAND_USER_BYTES (PRAND_USER_CLASS == 8 ? 8 : sizeof(prand_user_result))

PRAND_USER_EXPORT const char *prand_user_type(void) {
  if (PRAND_USER_CLASS == 8) return "f64";
  if (PRAND_USER_CLASS != 1 || (prand_user_result)2 == 1 || PRAND_USER_BYTES > 8) return "u0";
  return PRAND_USER_BYTES == 8 ? "u64" : PRAND_USER_BYTES == 4 ? "u32" : PRAND_USER_BYTES == 2 ? "u16" : "u8";
}

PRAND_USER_EXPORT void prand_user_fill(void *__restrict prand_user_out, __UINT64_TYPE__ prand_user_count) {
  __UINT64_TYPE__ prand_user_i;
  for (prand_user_i = 0; prand_user_i < prand_user_count; prand_user_i++) {
    if (PRAND_USER_CLASS == 8) ((double *)prand_user_out)[prand_user_i] = ${name}();
    else ((prand_user_result *)prand_user_out)[prand_user_i] = ${name}();
  }
}

/* The compiler drops the work that only the results need. */
PRAND_USER_EXPORT void prand_user_skip(__UINT64_TYPE__ prand_user_count) {
  for (; prand_user_count > 0; prand_user_count--) {
    prand_user_result prand_user_unused = ${name}();
    (void)prand_user_unused;
  }
}
${seeded ? SEED : ''}
/* In C, a function that is only \`inline\` has no code of its own until it is declared again. */
#ifndef __cplusplus
#ifndef ${name.replace(/:.*/, '')}
extern __typeof__(${name}) ${name};
#endif
${seeded ? 'extern __typeof__(seed) seed;' : ''}
#endif
`;
}
