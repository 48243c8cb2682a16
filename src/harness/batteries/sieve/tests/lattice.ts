// Lenstra, Lenstra and Lovász's reduction, in floating point as Schnorr and Euchner (1994) have it.

const LOVASZ = 0.9;
/** Rounding could keep the loop going, and a basis that is not fully reduced only makes a poorer proposal. */
const MOST_STEPS = 50000;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function subtract(from: Float64Array, factor: number, vector: Float64Array): void {
  for (let i = 0; i < from.length; i++) from[i] -= factor * vector[i];
}

/** Makes the basis short and nearly orthogonal, in place. Its entries are integers of up to about 32 bits. */
export function reduceLattice(basis: Float64Array[]): void {
  const orthogonal = basis.map((vector) => vector.slice());
  const norms = new Float64Array(basis.length);
  const mu = basis.map(() => new Float64Array(basis.length));
  for (let k = 0, steps = 0; k < basis.length && steps < MOST_STEPS; steps++) {
    orthogonal[k].set(basis[k]);
    for (let j = 0; j < k; j++) {
      mu[k][j] = dot(orthogonal[k], orthogonal[j]) / norms[j];
      subtract(orthogonal[k], mu[k][j], orthogonal[j]);
    }
    norms[k] = dot(orthogonal[k], orthogonal[k]);
    mu[k][k] = 1;
    let largest = 0;
    for (let j = k - 1; j >= 0; j--) {
      const factor = Math.round(mu[k][j]);
      if (factor === 0) continue;
      subtract(basis[k], factor, basis[j]);
      subtract(mu[k], factor, mu[j]);
      largest = Math.max(largest, Math.abs(factor));
    }
    // A large factor cancels digits, so the vector is orthogonalised again.
    if (largest > 2 ** 12) continue;
    if (k === 0 || norms[k] >= (LOVASZ - mu[k][k - 1] ** 2) * norms[k - 1]) k++;
    else basis.splice(--k, 2, basis[k + 1], basis[k]);
  }
}
