/** Sinumerik's CIP: the arc through the point I1, J1, K1, in any plane, as an exact NURBS. */
import { type Block, Word } from '../syntax/block.ts';
import type { Tool } from './tool.ts';

const PIECES = 4;
/** The sine of the least turn between the two chords. */
const LEAST_TURN = 1e-7;

const dot = (a: number[], b: number[]) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export function moveThroughPoint(tool: Tool, block: Block): void {
  const { modes, position, target } = tool;
  tool.aim(block);
  const relative = modes.isIncremental ? ~block.absolute : block.incremental;
  const via = [0, 1, 2].map((a) => {
    const word = Word.I + a;
    return block.has(word)
      ? block.value[word] * modes.unit - (relative & (1 << word) ? 0 : position[a])
      : 0;
  });
  const chord = via.map((_, a) => target[a] - position[a]);
  const length = Math.hypot(...chord);
  // Axes in the arc's plane: along the chord, and from it towards the middle point.
  const along = chord.map((x) => x / length);
  const x = dot(via, along);
  const aside = via.map((value, a) => value - x * along[a]);
  const y = Math.hypot(...aside);
  const half = Math.atan2(y, x) + Math.atan2(y, length - x);
  if (!(Math.sin(half) > LEAST_TURN))
    tool.scanner.fail('The three points of CIP lie on one line, so they give no circle.');
  const radius = length / 2 / Math.sin(half);
  const weight = Math.cos(half / PIECES);
  const points = Array.from({ length: 2 * PIECES + 1 }, (_, i) => {
    const angle = half * (i / PIECES - 1);
    const reach = i % 2 ? radius / weight : radius;
    const [u, v] = [
      length / 2 + reach * Math.sin(angle),
      reach * Math.cos(angle) - radius * Math.cos(half),
    ];
    return Array.from(position, (start, a) =>
      a < 3
        ? start + u * along[a] + (v * aside[a]) / y
        : start + ((target[a] - start) * i) / (2 * PIECES),
    );
  });
  tool.follow({
    degree: 2,
    points: points.with(-1, Array.from(target)),
    weights: points.map((_, i) => (i % 2 ? weight : 1)),
    knots: Array.from({ length: points.length + 3 }, (_, i) =>
      Math.min(PIECES, Math.max(0, (i - 1) >> 1)),
    ),
  });
}
