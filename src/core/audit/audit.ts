/** The audit sees only the program, the machine and the setpoints, never a method's own claims. */
import { createSetpointBlock, type SetpointBlock } from '../interpolate/setpoints.ts';
import type { Limits } from '../machine/machine.ts';
import { distance } from '../math/vector.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { AxisCheck } from './axis-check.ts';
import { createPathChecks, type PathChecks } from './path-checks.ts';
import { type AuditReport, DEVIATION_SLACK } from './report.ts';
import { ViolationLog } from './violation-log.ts';

/** Third differences reach this many periods past the last setpoint. */
const SETTLING = 3;

/** Give it every block of setpoints in order, then ask for the report. */
export class Audit {
  private readonly toolpath: Toolpath;
  private readonly limits: Limits;
  private readonly axes: AxisCheck[];
  private readonly path: PathChecks;
  /** The last setpoint, repeated: the tool at rest after the motion. */
  private readonly rest: SetpointBlock;

  constructor(toolpath: Toolpath, limits: Limits) {
    this.toolpath = toolpath;
    this.limits = limits;
    this.axes = toolpath.program.axes.map((_, axis) => new AxisCheck(toolpath, limits, axis));
    this.path = createPathChecks(toolpath, limits);
    this.rest = createSetpointBlock(this.axes.length, SETTLING);
  }

  add(block: SetpointBlock): void {
    for (const axis of this.axes) axis.add(block);
    if (this.toolpath.sections.length > 0) this.path.add(block);
    const { rest } = this;
    const n = this.axes.length;
    const last = block.count - 1;
    for (let k = 0; k < SETTLING * n; k++) rest.position[k] = block.position[last * n + (k % n)];
    rest.station.fill(block.station[last]);
    rest.section = block.section;
    rest.first = block.first + block.count;
    rest.count = SETTLING;
  }

  finish(): AuditReport {
    const { toolpath, limits, axes, rest } = this;
    const { chords, feeds, deviation, direction } = this.path;
    for (const axis of axes) axis.add(rest);
    deviation.finish();

    const arrival = new ViolationLog(toolpath, 'arrival');
    const shortfall = distance(toolpath.end, Array.from(rest.position));
    const arrived = rest.count > 0 && shortfall <= DEVIATION_SLACK;
    if (!arrived)
      arrival.record(rest.section, rest.station[0], rest.first * limits.period, shortfall, 0);

    const logs = [
      arrival,
      ...feeds.map((check) => check.feedLog),
      chords.chordLog,
      deviation.sagLog,
      deviation.toolLog,
      deviation.pathLog,
      ...(direction ? [direction.log] : []),
      ...axes.flatMap((axis) => axis.logs),
    ];
    const violations = logs.flatMap((log) => log.finish()).sort((a, b) => a.time - b.time);
    const [velocity, acceleration, jerk] = [0, 1, 2].map((order) =>
      axes.map((axis) => axis.peak(order)),
    );
    const loadOf = (peaks: number[], limit: Float64Array) =>
      Math.max(...peaks.map((peak, a) => peak / limit[a]));
    const chordError = Math.max(chords.peakChordError, deviation.peakSag);
    return {
      passed: violations.length === 0,
      arrived,
      setpointCount: rest.first,
      deviation: Math.max(deviation.toolToPath, deviation.pathToTool),
      toolToPath: deviation.toolToPath,
      pathToTool: deviation.pathToTool,
      ...(direction && { angularDeviation: direction.largest }),
      peaks: {
        feed: chords.peakFeed,
        velocity,
        acceleration,
        jerk,
        chordError,
        curvature: chords.peakCurvature,
      },
      load: {
        feed: Math.max(...feeds.map((check) => check.feedLoad)),
        velocity: loadOf(velocity, limits.velocity),
        acceleration: loadOf(acceleration, limits.acceleration),
        jerk: loadOf(jerk, limits.jerk),
        'chord-error': chordError / limits.chordError,
      },
      violations,
      violationCount: logs.reduce((sum, log) => sum + log.count, 0),
    };
  }
}
