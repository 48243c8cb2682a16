// PRAND's own interface: include/prand/classic/G.h, and generated/classic.c from the macros of library/classic.h.
import { formatInteger } from '../base/integers.js';
import type { Generator } from '../generators/generator.js';
import { GENERATED } from './c-text.js';
import { ruleOf } from './rules.js';

const WIDE = 'unsigned long long';
const DIGITS = ['highest', 'high', 'low'];
/** The limit of e in mt19937_skipahead_, as in library/classic-twister.h. */
const LARGEST_EXPONENT = 512;

interface Signature {
  /** The size of the state that Fortran programs declare, in 32-bit integers. */
  readonly words: number;
  /** The type of a stream's index. */
  readonly index: string;
  /** The 64-bit digits of a skip. Without any, it is m·2^e. */
  readonly digits?: number;
  /** Whether it has the calls that set up a GPU's constants. */
  readonly constants?: true;
}

const SIGNATURES: Readonly<Partial<Record<string, Signature>>> = {
  gm19: { words: 68, index: 'unsigned', digits: 1 },
  gm29: { words: 68, index: 'unsigned', digits: 1 },
  gm31: { words: 64, index: 'unsigned', digits: 1 },
  gm55: { words: 36, index: WIDE, digits: 2 },
  gm61: { words: 132, index: WIDE, digits: 2 },
  gq58x1: { words: 132, index: 'unsigned', digits: 2 },
  gq58x3: { words: 52, index: 'unsigned', digits: 2 },
  gq58x4: { words: 36, index: 'unsigned', digits: 2 },
  lfsr113: { words: 4, index: WIDE, digits: 2 },
  mrg32k3a: { words: 6, index: WIDE, digits: 3, constants: true },
  mt19937: { words: 625, index: WIDE, constants: true },
};

/** The functions that start PRAND's families. Other families are prand's own. */
const SEQUENCES: Readonly<Partial<Record<string, string>>> = {
  standard: 'init_sequence_',
  short: 'init_short_sequence_',
  medium: 'init_medium_sequence_',
  long: 'init_long_sequence_',
};

/** The bits of distance that this interface needs in the library's tables. Small states use those of device.h. */
export function classicSkipBits({ name }: Generator): number {
  const signature = SIGNATURES[name];
  return signature && !signature.digits ? 64 + LARGEST_EXPONENT : 0;
}

/** The type and name of each offset of `skipahead`. */
function offsetsOf({ digits }: Signature): string[][] {
  if (digits) return DIGITS.slice(-digits).map((name) => [WIDE, name]);
  return [
    [WIDE, 'm'],
    ['unsigned', 'e'],
  ];
}

function header({ name: g, families }: Generator, signature: Signature): string {
  const { words, index, digits, constants } = signature;
  const sequences = families.flatMap(({ name, streams, length }) => {
    const about = `Stream n, below ${formatInteger(streams)}, which is safe for ${formatInteger(length)} words.`;
    return SEQUENCES[name] ? `/* ${about} */\nvoid ${g}_${SEQUENCES[name]}(${g}_state *state, ${index} n);` : [];
  });
  const distance = digits
    ? ['highest * 2^128', 'high * 2^64', 'low'].slice(-digits).join(' + ')
    : `m * 2^e. With e above ${LARGEST_EXPONENT}, it ends the program with a message`;
  const offsets = offsetsOf(signature).map((offset) => offset.join(' '));
  const deviceConstants = `
/* These two do nothing. */
void ${g}_init_device_consts_(void);
void ${g}_free_device_consts_(void);
`;
  return `/* ${g} with the interface of PRAND (Barash and Shchur, Computer Physics Communications 185 (2014) 1343).
 * ${GENERATED}
 *
 * As in PRAND, nothing checks an index or a length. The calls that fill a GPU's memory are not offered:
 * ${g}_generate_gpu_array_, ${g}_generate_gpu_array_float_ and ${g}_generate_gpu_array_double_. */
#ifndef PRAND_CLASSIC_${g.toUpperCase()}_H
#define PRAND_CLASSIC_${g.toUpperCase()}_H

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A state may be copied and stored, but its words are not laid out as PRAND's. */
typedef struct {
  unsigned words[${words}];
} ${g}_state;

typedef struct {
  unsigned words[${words}];
} ${g}_sse_state;

/* Position 0 of the base sequence. */
void ${g}_init_(${g}_state *state);
${sequences.join('\n')}
/* Passes over this many words: ${distance}. */
void ${g}_skipahead_(${g}_state *state, ${offsets.join(', ')});

unsigned ${g}_generate_(${g}_state *state);
/* The next word over 2^32, rounded to a float. As in PRAND, that is 1 for the 128 largest words. */
float ${g}_generate_uniform_float_(${g}_state *state);
/* Writes the next n words, and does not move the state. */
void ${g}_generate_array_(const ${g}_state *state, unsigned *out, long n);

/* A copy gives the same words, as fast. */
void ${g}_get_sse_state_(const ${g}_state *state, ${g}_sse_state *copy);
unsigned ${g}_sse_generate_(${g}_sse_state *state);

void ${g}_print_state_(const ${g}_state *state);
void ${g}_print_sse_state_(const ${g}_sse_state *state);
${constants ? deviceConstants : ''}
#ifdef __cplusplus
}
#endif

#endif
`;
}

function source(generator: Generator, signature: Signature): string {
  const { name: g, families } = generator;
  const { device } = ruleOf(generator);
  const offsets = offsetsOf(signature);
  const values = offsets.map(([, name]) => `PRAND_VALUE(${name})`);
  const distance = signature.digits
    ? `prand_classic_digits(${['0', '0', ...values].slice(-3).join(', ')})`
    : `prand_classic_scaled(${values.join(', ')})`;
  return [
    `PRAND_CLASSIC_TYPES(${g}, ${signature.words})`,
    device
      ? `PRAND_CLASSIC_SMALL(${g}, PRAND_CLASSIC_${device.vectors ? 'VECTOR' : 'SCALAR'}_NEXT)`
      : '#include "../library/classic-twister.h"',
    `PRAND_CLASSIC_FUNCTIONS(${g}, ${device ? `prand_${g}_state` : 'prand_classic_twister'})`,
    ...families.flatMap(({ name }, i) =>
      SEQUENCES[name] ? `PRAND_CLASSIC_SEQUENCE(${g}, ${SEQUENCES[name]}, ${i}, ${signature.index})` : [],
    ),
    `PRAND_API void ${g}_skipahead_(${g}_state *state, ${offsets.map((offset) => `PRAND_SCALAR(${offset.join(', ')})`).join(', ')}) {
  const prand_wide distance = ${distance};
  ${g}_move(state->words, &distance);
}`,
    ...(signature.constants ? ['init', 'free'].map((job) => `PRAND_API void ${g}_${job}_device_consts_(void) {}`) : []),
  ].join('\n');
}

/** The files by their paths in the exported folder. */
export function classicFiles(generators: readonly Generator[]): [string, string][] {
  const offered = generators.flatMap((generator) => {
    const signature = SIGNATURES[generator.name];
    return signature ? [{ generator, signature }] : [];
  });
  const sources = offered.map(({ generator, signature }) => `\n${source(generator, signature)}\n`);
  return [
    [
      'generated/classic.c',
      `// PRAND's own interface. ${GENERATED}\n#include "../library/classic.h"\n${sources.join('')}`,
    ],
    ...offered.map(({ generator, signature }): [string, string] => [
      `include/prand/classic/${generator.name}.h`,
      header(generator, signature),
    ]),
  ];
}
