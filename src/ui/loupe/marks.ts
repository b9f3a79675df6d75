/** A method's marks made ready to draw: diagrams scaled to fit, and labels placed clear of each other. */
import { addScaled, distance, subtract, type Vector } from '../../core/math/vector.ts';
import type { Handle, Mark } from '../../core/method/method.ts';
import type { CornerPass } from '../../worker/protocol.ts';
import { isOnScreen, type Lens, type Pixel, project } from '../viewport/space/camera.ts';

/** In pixels: kept clear round a diagram, and the tries at a label's distance from its point. */
const MARGIN = 20;
const GAPS = [7, 20, 38, 60];
const DIRECTIONS = [0, 4, 2, 6, 1, 3, 5, 7].map((k): Pixel => [
  Math.cos((k * Math.PI) / 4),
  Math.sin((k * Math.PI) / 4),
]);

export const handlesOf = ({ marks }: CornerPass): Handle[] =>
  marks.flatMap(({ handles }) => handles ?? []);

/** Scales the schematic marks together about the vertex, until the first reaches the picture's edge. */
export function fitSchematics(lens: Lens, vertex: Vector, marks: readonly Mark[]): readonly Mark[] {
  const centre = project(lens, vertex);
  const factors = marks
    .flatMap(({ schematic, points }) => (schematic ? points : []))
    .flatMap((point) =>
      project(lens, point).map((at, a) => {
        const edge = at < centre[a] ? MARGIN : [lens.width, lens.height][a] - MARGIN;
        return Math.abs(at - centre[a]) > 1e-6 ? (edge - centre[a]) / (at - centre[a]) : Infinity;
      }),
    );
  const factor = Math.min(...factors);
  if (!(factor > 0 && factor < Infinity)) return marks;
  const scaled = (point: Vector) => addScaled(vertex, subtract(vertex, point), -factor);
  return marks.map((mark) =>
    mark.schematic ? { ...mark, points: mark.points.map(scaled) } : mark,
  );
}

export interface LabelBox {
  readonly centre: Pixel;
  /** Half its width and half its height. */
  readonly half: Pixel;
}

interface Label extends LabelBox {
  readonly text: string;
  readonly anchor: Pixel;
  /** Too far from its point to do without a line to it. */
  readonly hasLeader: boolean;
}

const overlaps = (a: LabelBox, b: LabelBox) =>
  [0, 1].every((i) => Math.abs(a.centre[i] - b.centre[i]) < a.half[i] + b.half[i]);

/** Polygons, rows of dots and ends need no label, and the key names them. */
function anchorOf(lens: Lens, { kind, points }: Mark): Pixel | undefined {
  if (kind === 'polygon' || (kind === 'point' && points.length > 1)) return undefined;
  const pixels = points.map((point) => project(lens, point));
  if (kind === 'arrow')
    return [0, 1].map((a) => 0.35 * pixels[0][a] + 0.65 * pixels[1][a]) as [number, number];
  return pixels.filter((pixel) => isOnScreen(lens, pixel)).sort((a, b) => b[1] - a[1])[0];
}

/** Each label takes the nearest free place that covers least of `ink`. One with no place is left out. */
export function placeLabels(
  lens: Lens,
  marks: readonly Mark[],
  fontSize: number,
  taken: readonly LabelBox[],
  ink: () => readonly Pixel[],
): Label[] {
  const labels: Label[] = [];
  let dots: readonly Pixel[] | undefined;
  for (const mark of marks) {
    const anchor = anchorOf(lens, mark);
    if (!anchor || !isOnScreen(lens, anchor)) continue;
    // A ring says what it is when it is pointed at.
    if (mark.kind === 'point' && taken.some(({ centre }) => distance(centre, anchor) < 1)) continue;
    dots ??= ink();
    const text = mark.tag ?? mark.label;
    const half: Pixel = [0.265 * fontSize * text.length + 2, 0.5 * fontSize + 2];
    let best: { label: Label; cost: number } | undefined;
    for (const gap of GAPS) {
      for (const [x, y] of DIRECTIONS) {
        const [width, height] = [lens.width - half[0], lens.height - half[1]];
        const centre: Pixel = [
          Math.max(half[0], Math.min(width, anchor[0] + gap * x + Math.round(x) * half[0])),
          anchor[1] + gap * y + Math.round(y) * half[1],
        ];
        const label = { text, anchor, centre, half, hasLeader: gap > GAPS[0] };
        if (centre[1] < half[1] || centre[1] > height) continue;
        if ([...taken, ...labels].some((other) => overlaps(label, other))) continue;
        const covered = dots.filter((dot) => overlaps(label, { centre: dot, half: [2, 2] })).length;
        const cost = gap + (covered && 30 + 5 * covered);
        if (!best || cost < best.cost) best = { label, cost };
      }
      if (best && best.cost <= gap) break;
    }
    if (best) labels.push(best.label);
  }
  return labels;
}
