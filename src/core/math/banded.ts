/**
 * Symmetric positive definite band matrices. Row i keeps its diagonal and the `width - 1` entries
 * to the right of it, from `band[i * width]` on.
 */

/** Overwrites the band with L·D·Lᵀ, keeping 1/D on the diagonal. */
export function factorBand(band: Float64Array, size: number, width: number): void {
  for (let i = 0; i < size; i++) {
    const row = i * width;
    // A pivot lost to rounding freezes its unknown, which is safer than dividing by noise.
    const inverse = band[row] > 0 ? 1 / band[row] : 0;
    const reach = Math.min(width, size - i);
    for (let j = 1; j < reach; j++) {
      const factor = band[row + j] * inverse;
      const below = row + j * width - j;
      for (let k = j; k < reach; k++) band[below + k] -= factor * band[row + k];
      band[row + j] = factor;
    }
    band[row] = inverse;
  }
}

/** Solves in place, for the right-hand side at `x[first]`, `x[first + stride]` and so on. */
export function solveBand(
  band: Float64Array,
  size: number,
  width: number,
  x: Float64Array,
  first = 0,
  stride = 1,
): void {
  for (let i = 0, at = first; i < size; i++, at += stride) {
    const reach = Math.min(width, size - i);
    for (let j = 1; j < reach; j++) x[at + j * stride] -= band[i * width + j] * x[at];
  }
  for (let i = size - 1, at = first + i * stride; i >= 0; i--, at -= stride) {
    const reach = Math.min(width, size - i);
    let value = x[at] * band[i * width];
    for (let j = 1; j < reach; j++) value -= band[i * width + j] * x[at + j * stride];
    x[at] = value;
  }
}
