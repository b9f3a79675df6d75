/** What all fillet blends share: walking the corners, trimming the moves, stations, feeds and stops. */
import { excerptAround } from '../../geometry/excerpt.ts';
import { curvatureJump, KINK_ANGLE, TANGENT_ANGLE } from '../../geometry/junction.ts';
import {
  type Path,
  PathBuilder,
  type ProgrammedPath,
  stationAt,
  Stop,
} from '../../geometry/path.ts';
import type { Limits } from '../../machine/machine.ts';
import type { Mark, MethodInfo } from '../../method/method.ts';
import type { OptionsOf, OptionSpecs, OptionValues } from '../../method/options.ts';
import { type BlendContext, type BlendMethod, defineBlend } from '../blend.ts';
import { Corner, NO_GAP } from './corner.ts';
import { Fillet } from './fillet.ts';
import { dragHandle, type Fit, handlesAt } from './handles.ts';

/** A smaller tolerance asks for the exact path. In mm. */
const LEAST_TOLERANCE = 1e-7;
/** A curve is not cut this near its end, as a share of the fillet, merely to mark the middle. */
const NEAR_END = 0.02;

/** A path rewritten before it is filleted, with the programmed piece that each piece came from. */
export interface PreparedPath extends ProgrammedPath {
  readonly origin?: Uint32Array;
}

export interface FilletShape<Options> {
  /** It also smooths a step in curvature where the tangent is already continuous. */
  readonly smoothsTangentJoins?: boolean;
  prepare?(programmed: ProgrammedPath, options: Options): PreparedPath;
  /** Builds the fillet, or returns why there can be none. */
  fit(corner: Corner, options: Options, fillet: Fillet, limits: Limits): string | undefined;
}

export function defineFillet<const Specs extends OptionSpecs>(
  info: Omit<MethodInfo<Specs>, 'promises'>,
  shape: FilletShape<OptionsOf<Specs>>,
): BlendMethod {
  return defineBlend<Specs>({
    ...info,
    promises: ['tolerance'],
    blend: (programmed, context) => blendCorners(shape, programmed, context),
    explain: (programmed, junction, context) =>
      explainCorner(shape, info.options, programmed, junction, context),
    drag: (handle, place) => dragHandle(shape.fit as Fit, info.options, handle, place),
  });
}

function needsFillet<Options>(shape: FilletShape<Options>, corner: Corner): boolean {
  if (corner.tolerance < LEAST_TOLERANCE) return false;
  if (corner.turn > TANGENT_ANGLE) return true;
  return shape.smoothsTangentJoins === true && curvatureJump(corner.path, corner.junction) > 0;
}

function blendCorners<Options>(
  shape: FilletShape<Options>,
  programmed: ProgrammedPath,
  context: BlendContext<Options>,
): Path {
  const path: PreparedPath = shape.prepare?.(programmed, context.options) ?? programmed;
  const { origin, span, station } = path;
  const out = new PathBuilder(path.axisCount);
  const corner = new Corner(path);
  const fillet = new Fillet(path.axisCount);
  let from = 0;
  for (let i = 0; i < path.count; i++) {
    if (i % 4096 === 4095) context.progress(i / path.count);
    fillet.clear();
    let stop: number = path.stop[i];
    if (stop === Stop.None && needsFillet(shape, corner.load(i))) {
      const isInsideMove = origin !== undefined && origin[i] === origin[i + 1];
      const options = isInsideMove ? context.options : context.optionsAt(origin?.[i] ?? i);
      const refusal = shape.fit(corner, options, fillet, context.limits);
      // Just short of the vertex, so that a note names the move that ends there.
      const place = stationAt(path, i, 0.999 * span[i]);
      if (refusal) {
        fillet.clear();
        if (corner.turn > KINK_ANGLE) stop = Stop.Blend;
        const instead = stop ? 'the tool stops there' : 'this nearly tangent join is left as it is';
        context.note(place, `${refusal}, so ${instead}`);
      } else if (fillet.isOversized) {
        context.note(
          place,
          'a fillet of the size given would leave the tolerance, so it is smaller',
        );
      }
      if (fillet.remark) context.note(place, fillet.remark);
    }
    const to = span[i] - fillet.before;
    if (to - from > NO_GAP || to - from === span[i]) out.copyPiece(path, i, from, to);
    if (fillet.curves.count > 0) addFillet(out, path, i, fillet);
    else out.label(station[i + 1], path.feed[i], stop);
    from = fillet.after;
  }
  return out.finishPath();
}

/** Up to its middle, which stands at the vertex's station, a fillet has the first move's feed. */
function addFillet(out: PathBuilder, path: Path, i: number, fillet: Fillet): void {
  const { curves } = fillet;
  let { middle } = fillet;
  const start = out.station[out.count];
  const vertex = path.station[i + 1];
  const end = stationAt(path, i + 1, fillet.after);
  let whole = 0;
  for (let k = 0; k < curves.count; k++) whole += curves.span[k];
  for (let k = 1, joint = curves.span[0]; k < curves.count; joint += curves.span[k++]) {
    if (Math.abs(joint - middle) < NEAR_END * whole) middle = joint;
  }
  const isOneFeed = path.feed[i] === path.feed[i + 1];
  const isEven = Math.abs(middle / whole - (vertex - start) / (end - start)) < 1e-6;
  const margin = whole * (isOneFeed ? (isEven ? 1 : NEAR_END) : 1e-9);
  for (let k = 0, passed = 0; k < curves.count; passed += curves.span[k++]) {
    const span = curves.span[k];
    let cut = middle - passed;
    if (cut > margin && cut < span - margin) {
      out.addPart(curves, k, 0, cut);
      out.label(vertex, path.feed[i]);
    } else cut = 0;
    out.addPart(curves, k, cut, span);
    const reached = passed + span;
    const station =
      reached < middle
        ? start + ((vertex - start) * reached) / middle
        : vertex + ((end - vertex) * (reached - middle)) / (whole - middle);
    const isFirstHalf = passed + (cut + span) / 2 < middle;
    out.label(k + 1 === curves.count ? end : station, path.feed[isFirstHalf ? i : i + 1]);
  }
}

function explainCorner<Options extends OptionValues>(
  shape: FilletShape<Options>,
  specs: OptionSpecs,
  programmed: ProgrammedPath,
  junction: number,
  context: BlendContext<Options>,
): Mark[] {
  const path: PreparedPath = shape.prepare?.(programmed, context.options) ?? programmed;
  const i = path.origin?.lastIndexOf(junction) ?? junction;
  if (path.stop[i] !== Stop.None) return [];
  const corner = new Corner(path).load(i);
  const marks: Mark[] = [];
  const fillet = new Fillet(path.axisCount, marks);
  if (
    !needsFillet(shape, corner) ||
    shape.fit(corner, context.optionsAt(junction), fillet, context.limits)
  ) {
    return [];
  }
  const points = fillet.ends(corner);
  const handles = handlesAt(shape.fit as Fit, specs, fillet.sliders, {
    ...excerptAround(path, i),
    limits: context.limits,
    options: context.optionsAt(junction),
    tolerance: programmed.cornerTolerance[junction],
  });
  return [...marks, { kind: 'point', label: 'Ends of the fillet', points, handles }];
}
