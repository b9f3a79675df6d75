/**
 * The current version of the scene format. Users hold documents of it, so nothing here may be
 * renamed, narrowed or given another default without a new version and a migration.
 */
import { en } from 'zod/locales';
import * as z from 'zod/mini';
import { READ_LIMITS } from '../../core/gcode/limits.ts';
import { FORMAT, VERSION } from './document.ts';
import { SCENE_LIMITS } from './limits.ts';

// Zod would otherwise probe for eval, which the security policy forbids.
z.config({ ...en(), jitless: true });

const between = (min: number, max: number) => z.number().check(z.gte(min), z.lte(max));
const text = (most: number) => z.string().check(z.maxLength(most));
const count = z.int().check(z.gte(0));
const line = z.int().check(z.gte(1));
const place = z.int().check(z.gte(0), z.lte(5));
const flag = z._default(z.boolean(), false);
const orNull = <Type extends z.ZodMiniType>(type: Type) => z.prefault(z.nullable(type), null);
/** The first is the default. */
const oneOf = <const Values extends [string, ...string[]]>(...values: Values) =>
  z._default(z.enum(values), values[0] as never);

const tolerance = between(0, 1e6);
const coordinate = between(-READ_LIMITS.rotaryCoordinate, READ_LIMITS.rotaryCoordinate);
/** Names and ranges are checked against the method's own. */
const options = z.record(z.string(), z.union([z.number(), z.string(), z.boolean(), z.null()]));
const method = z.strictObject({ id: text(100), options: z.optional(options) });

const program = z.strictObject({
  name: text(1000).check(z.minLength(1)),
  read: z.prefault(z.record(z.string(), z.union([z.string(), z.number()])), {}),
  start: z.optional(z.array(coordinate).check(z.maxLength(6))),
  toolRadius: z.optional(between(0.001, 1000)),
  side: z.optional(z.enum(['left', 'right', 'outside', 'inside'])),
  isolated: orNull(
    z
      .strictObject({ from: line, to: line })
      .check(z.refine(({ from, to }) => from <= to, 'it ends before it starts')),
  ),
  text: text(READ_LIMITS.bytes),
});

const settings = z.strictObject({
  tolerance,
  angularTolerance: z._default(between(0, 180), 0.1),
  overrideTolerance: flag,
  cornerTolerances: z._default(z.array(z.strictObject({ line, tolerance })), []),
  feedOverride: z._default(between(0.01, 100), 1),
});

const contender = z.strictObject({
  blend: method,
  feedrate: method,
  interpolator: z._default(method, { id: 'exact' }),
  cornerOptions: z.optional(z.array(z.strictObject({ line, options }))),
  colour: z.optional(place),
  hidden: flag,
});

const camera = z.strictObject({
  azimuth: z.number(),
  elevation: between(-90, 90),
  zoom: z.optional(
    z.strictObject({ target: z.array(z.number()).check(z.length(3)), scale: between(1e-3, 1e6) }),
  ),
});

const analysis = z.strictObject({
  panel: oneOf('plots', 'tolerance', 'why'),
  sweepFrom: orNull(tolerance.check(z.positive())),
  sweepTo: orNull(tolerance.check(z.positive())),
  sweepsFinely: flag,
  targetTime: orNull(z.number().check(z.gte(0))),
});

const programPanel = z.strictObject({
  tab: oneOf('gcode', 'points', 'checks'),
  list: oneOf('deviation', 'violations'),
});

const view = z.strictObject({
  focused: z._default(place, 0),
  selection: orNull(z.strictObject({ line, nth: z.optional(count), control: z.optional(count) })),
  units: z.prefault(z.strictObject({ length: oneOf('mm', 'in'), feedTime: oneOf('min', 's') }), {}),
  colouring: oneOf('contender', 'speed', 'curvature', 'binding', 'deviation'),
  frame: oneOf('workpiece', 'machine'),
  loupe: oneOf('small', 'large', 'closed'),
  setpoints: flag,
  errorMagnification: z._default(between(1, 1e4), 1),
  deviationMagnification: z._default(between(1, 1e4), 1),
  camera: orNull(camera),
  plots: z._default(z.array(text(100)).check(z.maxLength(100)), [
    'curvature',
    'feed',
    'acceleration',
    'jerk',
  ]),
  plotMode: oneOf('plots', 'phase'),
  plotsEnlarged: flag,
  plotAxis: oneOf('distance', 'time'),
  plotWindow: orNull(
    z.tuple([z.number(), z.number()]).check(z.refine(([from, to]) => from < to, 'it is empty')),
  ),
  playbackRate: z._default(between(0.001, 1e4), 1),
  analysis: z.prefault(analysis, {}),
  programPanel: z.prefault(programPanel, {}),
});

export const sceneSchema = z.strictObject({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  notes: z._default(text(SCENE_LIMITS.noteCharacters), ''),
  example: orNull(
    z.strictObject({ source: text(1000), title: text(1000), caption: text(5000), tolerance }),
  ),
  program,
  /** The command line's machine file, which `machineFromJson` checks. */
  machine: z.record(z.string(), z.unknown()),
  settings,
  contenders: z.array(contender).check(z.minLength(1), z.maxLength(6)),
  view: z.prefault(view, {}),
});

export type SceneDocument = z.output<typeof sceneSchema>;
