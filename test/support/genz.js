// Genz's six families of test integrands on the unit cube, each with its exact integral.

const product = (values) => values.reduce((a, b) => a * b, 1);
const sum = (values) => values.reduce((a, b) => a + b, 0);

/** By its series of positive terms. */
export function erf(x) {
  let total = 0;
  for (let n = 0, term = x; term > 1e-18 * total; n++, term *= (2 * x * x) / (2 * n + 1)) total += term;
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * total;
}

/** Each takes the coefficients c, which add up to `difficulty`, the shifts w, and a function that joins terms in x. */
const FAMILIES = {
  oscillatory: {
    difficulty: 9,
    expression: (c, w, each) => `cos(${2 * Math.PI * w[0]} + ${each('+', (x, i) => `${c[i]}*${x}`)})`,
    exact: (c, w) => Math.cos(2 * Math.PI * w[0] + sum(c) / 2) * product(c.map((a) => (2 * Math.sin(a / 2)) / a)),
  },
  'product peak': {
    difficulty: 25,
    expression: (c, w, each) => `1 / (${each('*', (x, i) => `(${c[i] ** -2} + (${x} - ${w[i]})^2)`)})`,
    exact: (c, w) => product(c.map((a, i) => a * (Math.atan(a * (1 - w[i])) + Math.atan(a * w[i])))),
  },
  'corner peak': {
    difficulty: 6,
    expression: (c, w, each) => `(1 + ${each('+', (x, i) => `${c[i]}*${x}`)})^-${c.length + 1}`,
    exact(c) {
      const corners = Array.from({ length: 2 ** c.length }, (_, corner) => c.filter((_, i) => (corner >> i) & 1));
      return (
        sum(corners.map((chosen) => (-1) ** chosen.length / (1 + sum(chosen)))) / product(c.map((a, i) => a * (i + 1)))
      );
    },
  },
  gaussian: {
    difficulty: 20,
    expression: (c, w, each) => `exp(-(${each('+', (x, i) => `${c[i] ** 2}*(${x} - ${w[i]})^2`)}))`,
    exact: (c, w) => product(c.map((a, i) => (Math.sqrt(Math.PI) / (2 * a)) * (erf(a * (1 - w[i])) + erf(a * w[i])))),
  },
  continuous: {
    difficulty: 20,
    expression: (c, w, each) => `exp(-(${each('+', (x, i) => `${c[i]}*abs(${x} - ${w[i]})`)}))`,
    exact: (c, w) => product(c.map((a, i) => (2 - Math.exp(-a * w[i]) - Math.exp(-a * (1 - w[i]))) / a)),
  },
  discontinuous: {
    difficulty: 4.3,
    expression: (c, w, each) => `(x1 < ${w[0]}) * (x2 < ${w[1]}) * exp(${each('+', (x, i) => `${c[i]}*${x}`)})`,
    exact: (c, w) => product(c.map((a, i) => Math.expm1(a * (i < 2 ? w[i] : 1)) / a)),
  },
};

export function genzProblems(dim) {
  const spread = (step) => Array.from({ length: dim }, (_, i) => ((i + 1) * step) % 1);
  const w = spread(0.6180339887).map((u) => 0.2 + 0.6 * u);
  const shares = spread(0.4142135624).map((u) => 0.5 + u);
  const each = (operator, term) => w.map((_, i) => term(`x${i + 1}`, i)).join(` ${operator} `);
  return Object.entries(FAMILIES).map(([name, { difficulty, expression, exact }], family) => {
    const c = shares.map((share) => (difficulty * share) / sum(shares));
    return { name, family, dim, c, w, expression: expression(c, w, each), exact: exact(c, w) };
  });
}
