/**
 * Solves a small dense system in place, with partial pivoting. `matrix` is stored by rows and is
 * destroyed; `x` holds the right-hand side. A singular system gives values that are not finite.
 */
export function solveDense(matrix: Float64Array, x: Float64Array): void {
  const n = x.length;
  for (let i = 0; i < n; i++) {
    let pivot = i;
    for (let r = i + 1; r < n; r++) {
      if (Math.abs(matrix[r * n + i]) > Math.abs(matrix[pivot * n + i])) pivot = r;
    }
    for (let c = i; c < n; c++) {
      const held = matrix[i * n + c];
      matrix[i * n + c] = matrix[pivot * n + c];
      matrix[pivot * n + c] = held;
    }
    const held = x[i];
    x[i] = x[pivot];
    x[pivot] = held;
    for (let r = i + 1; r < n; r++) {
      const factor = matrix[r * n + i] / matrix[i * n + i];
      for (let c = i; c < n; c++) matrix[r * n + c] -= factor * matrix[i * n + c];
      x[r] -= factor * x[i];
    }
  }
  for (let i = n - 1; i >= 0; i--) {
    for (let c = i + 1; c < n; c++) x[i] -= matrix[i * n + c] * x[c];
    x[i] /= matrix[i * n + i];
  }
}
