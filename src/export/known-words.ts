// generated/known-words.c: what the reference gives, for the self-test of the exported library.
import { jsBackend } from '../backends/js.js';
import type { Generator } from '../generators/generator.js';
import { select } from '../streams/selection.js';
import { openSource } from '../streams/source.js';
import { cString, GENERATED } from './c-text.js';
import { takesSeed } from './rules.js';

/** PRAND_KNOWN_WORDS of library/self-test.h. */
const KNOWN_WORDS = 5000;
const SKIP = 1000003n;
const SEED = 20111115n;

/** The last stream of each family, seeded if it can be, so that seeding, starts, skips and fills all take part. */
function entriesOf(generator: Generator): string[] {
  const { name, families, table } = generator;
  return families.map((family) => {
    const [stream, seed] = [family.streams - 1n, takesSeed(generator, family) ? SEED : undefined];
    const selection = select(name, { family: family.name, stream, seed }, generator.withTable && table);
    const words = new Uint32Array(KNOWN_WORDS);
    openSource(selection, SKIP, jsBackend).fill(words);
    const checksum = words.reduce((sum, word) => (sum * 31 + word) % 2 ** 32, 0);
    const address = `${name} --family ${family.name}${seed ? ` --seed ${seed}` : ''} --stream ${stream} --skip ${SKIP}`;
    return `{${cString(address)}, ${checksum}u}`;
  });
}

export function knownWordsSource(generators: readonly Generator[]): string {
  return `// The answers of the self-test. ${GENERATED}
#include "../library/self-test.h"

const prand_known prand_known_words[] = {
    ${[...generators.flatMap(entriesOf), '{0, 0}'].join(',\n    ')}};
`;
}
