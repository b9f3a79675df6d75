export type PlanePoint = readonly [number, number];

/** The part of a convex polygon where the linear function `excess` is at most zero. */
export function clipPolygon(
  polygon: readonly PlanePoint[],
  excess: (point: PlanePoint) => number,
): PlanePoint[] {
  const kept: PlanePoint[] = [];
  polygon.forEach((here, k) => {
    const next = polygon[(k + 1) % polygon.length];
    const [a, b] = [excess(here), excess(next)];
    if (a <= 0) kept.push(here);
    if (a * b >= 0) return;
    kept.push([(b * here[0] - a * next[0]) / (b - a), (b * here[1] - a * next[1]) / (b - a)]);
  });
  return kept;
}
