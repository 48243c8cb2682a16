// Programs as people write them for PRAND, from its documented interface alone.
import { fixture } from '../common.js';

/** For each generator: Fortran's state in integers, the bytes of an index, and the 64-bit digits of a skip. */
export const CLASSIC = {
  gm19: [68, 4, 1],
  gm29: [68, 4, 1],
  gm31: [64, 4, 1],
  gm55: [36, 8, 2],
  gm61: [132, 8, 2],
  gq58x1: [132, 4, 2],
  gq58x3: [52, 4, 2],
  gq58x4: [36, 4, 2],
  lfsr113: [4, 8, 2],
  mrg32k3a: [6, 8, 3],
  mt19937: [625, 8],
};

/** What PRAND's own example programs print: the sum of 10^8 words, and the next, both over 2^32. */
export const PRINTED = `gm19 0.898518 0.124352
gm29 0.301769 0.689350
gm31 0.219147 0.351754
gm55 0.112289 0.146348
gm61 0.662747 0.454201
gq58x1 0.744116 0.520301
gq58x3 0.745176 0.675635
gq58x4 0.065003 0.876562
lfsr113 0.267101 0.625769
mrg32k3a 0.615538 0.428058
mt19937 0.295803 0.673194
`;

const NAMES = Object.keys(CLASSIC);
const INCLUDES = ['stdio', ...NAMES].map((name) => `#include <${name}.h>`).join('\n');
export const classicCases = fixture('prand').cases;

export const SUMS_IN_C = `${INCLUDES}
int main(void) {
${NAMES.map(
  (g) => `  {
    long i; unsigned sum = 0; ${g}_state state;
    ${g}_init_(&state);
    for (i = 0; i < 100000000; i++) sum += ${g}_generate_(&state);
    printf("${g} %f %f\\n", sum / 4294967296., ${g}_generate_(&state) / 4294967296.);
  }`,
).join('\n')}
  return 0;
}
`;

/** The offsets of each call of skipahead, as pairs of a value and its bytes. */
function skipsOf({ generator, skip }) {
  const digits = (count) => Array.from({ length: count }, (_, i) => BigInt.asUintN(64, BigInt(skip) >> BigInt(64 * i)));
  const [, , count] = CLASSIC[generator];
  if (count)
    return [
      digits(count)
        .reverse()
        .map((digit) => [digit, 8]),
    ];
  return digits(7).map((digit, i) => [
    [digit, 8],
    [BigInt(64 * i), 4],
  ]);
}

/** The calls that reach a case's first word, as a name and scalars. */
function callsOf(each) {
  const { generator: g, family, stream } = each;
  const start = `${g}_init${family === 'standard' ? '' : `_${family}`}_sequence`;
  return [
    ...(['mrg32k3a', 'mt19937'].includes(g) ? [[`${g}_init_device_consts`], [`${g}_free_device_consts`]] : []),
    family === 'plain' ? [`${g}_init`, []] : [start, [[BigInt(stream), CLASSIC[g][1]]]],
    ...skipsOf(each).map((offsets) => [`${g}_skipahead`, offsets]),
  ];
}

/**
 * Each case's words come in turn from single draws, an array after a skip of 0, and a copy. After them comes the float
 * of the word at which the array began.
 */
export const SINGLES = 401;
const fromArray = (count) => count - 2 * SINGLES;

function stepsOf(each) {
  const words = fromArray(each.count);
  return {
    g: each.generator,
    words,
    pass: callsOf({ ...each, skip: words }).filter(([name]) => name.endsWith('skipahead')),
  };
}

function callInC([name, scalars]) {
  return `${name}_(${scalars ? ['&state', ...scalars.map(([value]) => `${value}ULL`)].join(', ') : ''});`;
}

export const CASES_IN_C = `${INCLUDES}
static unsigned out[200000];
${classicCases
  .map((each, n) => {
    const { g, words, pass } = stepsOf(each);
    return `static void case_${n}(void) {
  ${g}_state state, before; ${g}_sse_state copy; int i; float next;
  ${callsOf(each).map(callInC).join(' ')}
  for (i = 0; i < ${SINGLES}; i++) out[i] = ${g}_generate_(&state);
  ${g}_generate_array_(&state, out + i, ${words});
  before = state;
  next = ${g}_generate_uniform_float_(&before);
  ${pass.map(callInC).join(' ')}
  ${g}_get_sse_state_(&state, &copy);
  for (i += ${words}; i < ${each.count}; i++) out[i] = ${g}_sse_generate_(&copy);
  fwrite(out, 4, i, stdout);
  fwrite(&next, 4, 1, stdout);
}`;
  })
  .join('\n')}
int main(void) {
  ${classicCases.map((_, n) => `case_${n}();`).join('\n  ')}
  return 0;
}
`;

function callInFortran([name, scalars]) {
  const literals = scalars?.map(([value, bytes]) => `${BigInt.asIntN(8 * bytes, value)}_${bytes}`);
  return `call ${name}(${literals ? ['state', ...literals].join(', ') : ''})`;
}

/** The states lie 4 bytes off alignment, between guards. It writes words.bin. */
export const CASES_IN_FORTRAN = `${classicCases
  .map((each, n) => {
    const { g, words, pass } = stepsOf(each);
    return `subroutine case_${n}(out)
  type ${g}_state
    sequence
    integer z(${CLASSIC[g][0]})
  end type
  type guarded
    sequence
    integer below
    type(${g}_state) held
    integer above
  end type
  type(guarded), save, target :: memory
  type(${g}_state), pointer :: state
  type(${g}_state) before, copy
  integer out(*), i, ${g}_generate, ${g}_sse_generate
  real next, ${g}_generate_uniform_float
  memory%below = 7; memory%above = 7; state => memory%held
  ${callsOf(each).map(callInFortran).join('\n  ')}
  do i = 1, ${SINGLES}
    out(i) = ${g}_generate(state)
  end do
  call ${g}_generate_array(state, out(${SINGLES + 1}), ${words}_8)
  before = state
  next = ${g}_generate_uniform_float(before)
  ${pass.map(callInFortran).join('\n  ')}
  call ${g}_get_sse_state(state, copy)
  do i = ${SINGLES + words + 1}, ${each.count}
    out(i) = ${g}_sse_generate(copy)
  end do
  if (memory%below /= 7 .or. memory%above /= 7) error stop 'the state overflowed'
  write (10) out(1:${each.count}), next
end subroutine`;
  })
  .join('\n')}
program cases
  integer, save :: out(200000)
  open (10, file='words.bin', access='stream', status='replace')
  ${classicCases.map((_, n) => `call case_${n}(out)`).join('\n  ')}
end program
`;
