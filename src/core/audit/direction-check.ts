/** The angle between the tool's direction and the one programmed for the same place on the workpiece. */
import { createJet } from '../geometry/curves.ts';
import { evaluate } from '../geometry/evaluate.ts';
import { placeAtStation, type ProgrammedPath } from '../geometry/path.ts';
import type { SetpointBlock } from '../interpolate/setpoints.ts';
import { angleBetweenTools, type Table } from '../machine/kinematics.ts';
import { peak, peakOf } from '../math/search.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { allowance, toleranceAlong } from './deviation-check.ts';
import { ViolationLog } from './violation-log.ts';

/** A better match is sought this many times the first one's distance along the path, either way. */
const SEARCH_SPAN = 4;

const jet = createJet();

/** Its toolpath and its setpoints are in the workpiece's coordinates. */
export class DirectionCheck {
  largest = 0;
  readonly log: ViolationLog;
  private readonly toolpath: Toolpath;
  private readonly table: Table;
  private readonly period: number;

  constructor(toolpath: Toolpath, table: Table, period: number) {
    this.toolpath = toolpath;
    this.table = table;
    this.period = period;
    this.log = new ViolationLog(toolpath, 'direction');
  }

  add(block: SetpointBlock): void {
    const { path } = this.toolpath.sections[block.section];
    for (let k = 0; k < block.count; k++) {
      const at = k * path.axisCount;
      const station = block.station[k];
      const tolerance = toleranceAlong(path, poseAt(path, station));
      const limit = tolerance > 0 ? path.angularTolerance! : 0;
      let angle = angleBetweenTools(this.table, jet, block.position, at);
      if (angle > allowance(limit)) angle = this.bestMatch(path, block, k, angle, tolerance, limit);
      if (angle > this.largest) this.largest = angle;
      if (!(angle <= allowance(limit)))
        this.log.record(block.section, station, (block.first + k) * this.period, angle, limit);
    }
  }

  /** Stations drift along a spline, so the pose nearest in both tip and direction is looked for. */
  private bestMatch(
    path: ProgrammedPath,
    { position, station }: SetpointBlock,
    k: number,
    first: number,
    tolerance: number,
    limit: number,
  ): number {
    const at = k * path.axisCount;
    const gap = () =>
      Math.hypot(jet[0] - position[at], jet[1] - position[at + 1], jet[2] - position[at + 2]);
    const angle = () => angleBetweenTools(this.table, jet, position, at);
    const closeness = (place: number) => {
      poseAt(path, place);
      return -Math.max(gap() / allowance(tolerance), angle() / allowance(limit));
    };
    const reach = SEARCH_SPAN * (gap() + first);
    peakOf(closeness, station[k] - reach, station[k] + reach, 16, 1e-5 * reach);
    poseAt(path, peak.x);
    return gap() <= allowance(tolerance) ? Math.min(first, angle()) : first;
  }
}

/** Writes the programmed pose at a station into `jet`, and returns its piece. */
function poseAt(path: ProgrammedPath, place: number): number {
  const [i, u] = placeAtStation(path, place);
  evaluate(path, i, u, jet);
  return i;
}
