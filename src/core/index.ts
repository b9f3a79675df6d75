/** The package's public interface. Everything is in millimetres, radians and seconds. */

export { decodeProgram } from './gcode/decode.ts';
export { isolateLines } from './gcode/isolate.ts';
export { measureProgram, type ProgramMeasures } from './gcode/measure.ts';
export type { Guess, ReadOptions } from './gcode/options.ts';
export { type Problem, ProgramError } from './gcode/problem.ts';
export type { Program, ProgramEvent } from './gcode/program.ts';
export { readProgram } from './gcode/read.ts';
export { offsetProgram } from './offset/offset-program.ts';

export type { AxisLimits, AxisName, LimitKind, Machine } from './machine/machine.ts';
export { DEFAULT_MACHINE, MACHINE_PRESETS, type MachinePresetId } from './machine/presets.ts';
export { DEFAULT_DRIVE, type Drive } from './machine/servo.ts';
export { MachineError, machineFromJson, machineToJson } from './machine/validate.ts';
export { readConfiguration } from './pipeline/configuration/configuration.ts';
export { type Configuration, ConfigurationError } from './pipeline/configuration/sheet.ts';

export type { MethodInfo, Stage } from './method/method.ts';
export { type OptionSpec, type OptionValues, SettingError } from './method/options.ts';
export type { Contender, MethodChoice } from './pipeline/contender.ts';
export { DEFAULT_METHODS, findMethod, METHODS } from './pipeline/registry.ts';

export type { AuditReport, Peaks, Violation } from './audit/report.ts';
export type { SetpointBlock } from './interpolate/setpoints.ts';
export {
  auditPlan,
  DEFAULT_TOLERANCE,
  type Plan,
  planProgram,
  setpointsOf,
  type Setup,
} from './pipeline/plan.ts';
export {
  type ServoBlock,
  type ServoPeaks,
  type ServoSimulation,
  simulateServo,
} from './analysis/simulate-servo.ts';

export { type RaisedLimit, raisedLimits } from './analysis/raised-limits.ts';
export { breakDownTime, type TimeBreakdown } from './analysis/time-breakdown.ts';
export {
  leastMeeting,
  stopsPayingAt,
  type SweepPoint,
  sweptTolerances,
  withTolerance,
} from './analysis/tolerance-sweep.ts';

export { ExportRefusal } from './export/refusals.ts';
export {
  type SmoothedProgram,
  type SmoothingRequest,
  smoothProgram,
} from './export/smooth-program.ts';
