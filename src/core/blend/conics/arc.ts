/** A circular arc tangent to both moves: the fillet of most controllers. Its curvature steps. */
import { pointAt } from '../../geometry/evaluate.ts';
import { addScaled, scale } from '../../math/vector.ts';
import { defineFillet } from '../fillet/define-fillet.ts';
import { sizeWithArcs } from '../fillet/planar-fillet.ts';
import { PlanarFit } from '../fillet/planar-fit.ts';

const solver = new PlanarFit({
  profile(length, turn, _from, _to, out) {
    out.curvature = turn / length;
    out.sharpness = 0;
    out.first = length;
  },
  setbackRatio: (kink, step) => kink / (kink + step),
  decisiveKink: 0,
  size: (fit) => 1 / Math.abs(fit.profile.curvature),
});

export const arc = defineFillet(
  {
    id: 'arc',
    name: 'Arc',
    family: 'tangent',
    summary: 'Rounds each corner with a circular arc, so curvature steps at both its ends.',
    weakness:
      'Curvature jumps at both ends, so sideways acceleration does too. Under a jerk limit a small arc can be slower than a stop.',
    source: 'Common practice in controllers',
    appliesTo: 'Two lines in any plane; lines and arcs in a common plane',
    continuity: 'G1',
    options: {
      radius: {
        type: 'number',
        label: 'Radius',
        help: 'Used where the tolerance and the moves allow it. By default, the largest that they do.',
        default: null,
        min: 0.001,
        max: 10000,
        unit: 'mm',
      },
    },
  },
  {
    fit(corner, options, fillet) {
      const { path, junction, turn } = corner;
      const { plane } = solver;
      if (!plane.load(corner)) return 'an arc fillet needs lines or arcs in one plane';
      let curvature: number;
      let length: number;
      if (corner.joinsLines) {
        const tangent = Math.tan(turn / 2);
        const size = options.radius === null ? null : options.radius * tangent;
        curvature = tangent / fillet.sizeBetweenLines(corner, Math.tan(turn / 4), size);
        length = turn / curvature;
        fillet.middle = length / 2;
      } else {
        const refusal = sizeWithArcs(solver, corner, options.radius, fillet);
        if (refusal) return refusal;
        // Between opposite bends the fillet can be straight, which a vast circle stands for.
        curvature = solver.profile.curvature || 1e-30;
        length = solver.length;
      }
      const radius = 1 / Math.abs(curvature);
      const { heading } = plane.before;
      const start = pointAt(path, junction, path.span[junction] - fillet.before);
      const outward = scale(plane.direction(heading, true), -Math.sign(curvature));
      const forward = plane.direction(heading);
      fillet.curves.addArc({ start, outward, forward, radius, sweep: length / radius });
      fillet.offerEnds(corner, 'radius', radius);
      fillet.offer('radius', radius, [addScaled(start, outward, -radius)]);
      fillet.marks?.push({
        kind: 'polygon',
        label: 'Radii',
        points: [start, addScaled(start, outward, -radius), pointAt(fillet.curves, 0, length)],
      });
      return undefined;
    },
  },
);
