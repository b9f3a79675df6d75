/** Polynomials in Bernstein form on [0, 1], of any degree. */

/** Σ term(k)·Bₖ(x), summed outwards from the largest basis function so that nothing overflows. */
function weightedSum(degree: number, x: number, term: (k: number) => number): number {
  if (x <= 0) return term(0);
  if (x >= 1) return term(degree);
  const mode = Math.round(degree * x);
  const odds = x / (1 - x);
  let sum = term(mode);
  let total = 1;
  for (let k = mode + 1, weight = 1; k <= degree && weight > 1e-18; k++) {
    weight *= (odds * (degree - k + 1)) / k;
    sum += weight * term(k);
    total += weight;
  }
  for (let k = mode - 1, weight = 1; k >= 0 && weight > 1e-18; k--) {
    weight *= (k + 1) / (odds * (degree - k));
    sum += weight * term(k);
    total += weight;
  }
  return sum / total;
}

export const bernsteinValue = (coefficients: readonly number[], x: number): number =>
  weightedSum(coefficients.length - 1, x, (k) => coefficients[k]);

export const bernsteinSlope = (coefficients: readonly number[], x: number): number =>
  (coefficients.length - 1) *
  weightedSum(coefficients.length - 2, x, (k) => coefficients[k + 1] - coefficients[k]);
