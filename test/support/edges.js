// States of the modular generators from which a residue at an edge comes within three steps.
import { mod } from '../../dist/algebra/modular.js';
import { packResidues } from '../../dist/generators/engines/toral.js';
import { openStream } from '../../dist/index.js';

/** p = 2^n − c, k and q, from Barash and Shchur (2014). */
const TORAL = {
  gm19: [19n, 1n, 15n, 28n],
  gm29: [29n, 3n, 4n, 2n],
  gm31: [31n, 1n, 11n, 14n],
  gm55: [51n, 129n, 256n, 176n],
  gm61: [61n, 1n, 24n, 74n],
  gq58x1: [29n, 3n, 8n, 48n],
  gq58x3: [29n, 3n, 8n, 48n],
  gq58x4: [29n, 3n, 8n, 48n],
};
/** Each component's modulus and multipliers, oldest first, from L'Ecuyer (1999). */
const COMPONENTS = [
  [4294967087n, [-810728n, 1403580n, 0n]],
  [4294944443n, [-1370589n, 0n, 527612n]],
];

const source = openStream('philox', { seed: 20261220, backend: 'js' });
const below = (limit) => source.nextUint64() % BigInt(limit);
const oneOf = (values) => values[Number(below(values.length))];

function inverse(value, prime) {
  let power = 1n;
  for (const bit of (prime - 2n).toString(2)) power = mod(power * power * (bit === '1' ? value : 1n), prime);
  return power;
}

/** Returns the function that gives the terms of a recurrence so many steps before some consecutive ones. */
function rewinder(modulus, [oldest, ...others]) {
  const factor = inverse(oldest, modulus);
  return function rewind(terms, steps) {
    if (steps === 0) return terms;
    const rest = others.reduce((sum, multiplier, i) => sum - multiplier * terms[i], terms.at(-1));
    return rewind([mod(rest * factor, modulus), ...terms.slice(0, -1)], steps - 1);
  };
}

function toralStates([n, c, k, q], orbits) {
  const p = 2n ** n - c;
  const rewind = rewinder(p, [-q, k]);
  // Digits change, and kernels wrap, at sixteenths of p, of the residue or of the residue times 2^v.
  const scales = [1n, 1n, 1n, 2n, 8n, 16n].map((scale) => inverse(scale, p));
  const edge = () =>
    mod(
      ((p * oneOf([0n, 8n, 12n, below(16)])) / 16n + oneOf([below(7) - 3n, below(4n * c) - 2n * c])) * oneOf(scales),
      p,
    );
  const orbit = () => rewind([below(2) ? edge() : below(p), edge()], 1 + Number(below(3)));
  return Array.from({ length: 300 }, () => packResidues(Array.from({ length: orbits }, orbit).flat()));
}

function mrgStates() {
  const rewinds = COMPONENTS.map((component) => rewinder(...component));
  return Array.from({ length: 3000 }, () => {
    const [steps, shared] = [1 + Number(below(3)), below(4) ? undefined : below(COMPONENTS[1][0])];
    const terms = COMPONENTS.flatMap(([m], i) => {
      const edge = mod((shared ?? oneOf([0n, 0n, m / 2n])) + below(4) - 2n, m);
      return rewinds[i]([below(m), below(m), edge], steps);
    });
    return Uint32Array.from(terms, Number);
  });
}

let made;

export function edgeStates() {
  return (made ??= [...Object.keys(TORAL), 'mrg32k3a'].map((name) => {
    const { engine, state } = openStream(name).selection.origins[0];
    return { name, engine, states: name in TORAL ? toralStates(TORAL[name], state.length / 4) : mrgStates() };
  }));
}
