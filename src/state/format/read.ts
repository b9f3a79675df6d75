/** A document of any version, checked and turned into a scene. It opens whole or not at all. */
import { isSwitchValue, READ_SWITCHES, type SwitchName } from '../../core/gcode/options.ts';
import { AXIS_NAMES } from '../../core/machine/machine.ts';
import { DEFAULT_MACHINE } from '../../core/machine/presets.ts';
import { axisScale, machineFromJson, MachineError } from '../../core/machine/validate.ts';
import { DEGREE } from '../../core/math/units.ts';
import type { Stage } from '../../core/method/method.ts';
import { resolveOptions, SettingError } from '../../core/method/options.ts';
import type { Contender, MethodChoice } from '../../core/pipeline/contender.ts';
import { METHODS } from '../../core/pipeline/registry.ts';
import { asSceneContenders } from '../contenders.ts';
import type { Scene, SceneContender } from '../scene.ts';
import { FORMAT, type SceneView, VERSION } from './document.ts';
import { SceneError } from './limits.ts';
import { type SceneDocument, sceneSchema } from './schema.ts';

export interface OpenedScene {
  /** `Required`, so that a field which the format lacks does not compile. */
  readonly scene: Required<Omit<Scene, 'id'>>;
  readonly view: Required<SceneView>;
}

type Json = Record<string, unknown>;

/** The first turns version 1 into version 2, and so on. */
const MIGRATIONS: readonly ((older: Json) => Json)[] = [];

const UPDATE = 'Reload the page to get the latest version, and open it again.';

/** A message may quote the document, which can be of any length. */
const brief = (text: string) => (text.length > 240 ? `${text.slice(0, 240)}…` : text);

const damaged = (fault: string) => new SceneError(`The scene is damaged: ${brief(fault)}.`);

function migrate(json: unknown): Json {
  const { format, version } = (json ?? {}) as Json;
  if (format !== FORMAT) throw new SceneError('It is not a Cornerlab scene.');
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1)
    throw damaged('it has no version number');
  if (version > VERSION) {
    throw new SceneError(
      `It comes from a newer Cornerlab (scene format ${version}; this one reads up to ${VERSION}). ${UPDATE}`,
    );
  }
  const migrated = MIGRATIONS.slice(version - 1).reduce((old, step) => step(old), json as Json);
  return { ...migrated, version: VERSION };
}

function validate(json: Json): SceneDocument {
  const result = sceneSchema.safeParse(json);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  const fault = message.replace('Invalid input: ', '').replace(/^./, (c) => c.toLowerCase());
  throw damaged(path.length > 0 ? `in ${path.join('.')}, ${fault}` : fault);
}

function methodOf(stage: Stage, id: string) {
  const method = METHODS.find((known) => known.stage === stage && known.id === id);
  if (method) return method;
  throw new SceneError(
    `It uses the ${stage} method “${id}”, which this Cornerlab does not have. ${UPDATE}`,
  );
}

/** A scene in memory holds only the options that differ from the defaults. */
function readMethod(stage: Stage, { id, options = {} }: MethodChoice): MethodChoice {
  const method = methodOf(stage, id);
  resolveOptions(method, options);
  const own = Object.entries(options).filter(
    ([name, value]) => value !== method.options[name].default,
  );
  return own.length > 0 ? { id, options: Object.fromEntries(own) } : { id };
}

function readContender(written: SceneDocument['contenders'][number]): Contender {
  const { blend, feedrate, interpolator, cornerOptions } = written;
  for (const { options } of cornerOptions ?? [])
    resolveOptions(methodOf('blend', blend.id), options);
  return {
    blend: readMethod('blend', blend),
    feedrate: readMethod('feedrate', feedrate),
    interpolator: readMethod('interpolator', interpolator),
    cornerOptions,
  };
}

/** Colours are dealt afresh unless every contender has one of its own. */
function readContenders({ contenders }: SceneDocument): SceneContender[] {
  const colours = [...new Set(contenders.flatMap(({ colour }) => colour ?? []))];
  return asSceneContenders(contenders.map(readContender)).map((contender, i) =>
    colours.length === contenders.length ? { ...contender, slot: colours[i] } : contender,
  );
}

function readReading(program: SceneDocument['program']): Scene['readOptions'] {
  const { read, start, toolRadius, side } = program;
  for (const [name, value] of Object.entries(read)) {
    if (!Object.hasOwn(READ_SWITCHES, name) || !isSwitchValue(name as SwitchName, value))
      throw damaged(`in program.read, ${name} cannot be ${JSON.stringify(value)}`);
  }
  return {
    ...read,
    ...(start && { start: start.map((x, a) => x * axisScale(AXIS_NAMES[a])) }),
    ...(toolRadius && { toolRadius }),
    ...(side && { side }),
  };
}

function readScene(document: SceneDocument): OpenedScene['scene'] {
  const { program, settings } = document;
  return {
    fileName: program.name,
    text: program.text.replace(/\r\n?/g, '\n'),
    readOptions: readReading(program),
    isolated: program.isolated,
    machine: machineFromJson(document.machine, DEFAULT_MACHINE),
    ...settings,
    angularTolerance: settings.angularTolerance * DEGREE,
    contenders: readContenders(document),
    example: document.example,
    notes: document.notes,
  };
}

function readView(document: SceneDocument, keys: readonly string[]): OpenedScene['view'] {
  const { focused, setpoints, playbackRate, camera, ...same } = document.view;
  if (focused >= keys.length) throw damaged(`in view.focused, there is no contender ${focused}`);
  return {
    ...same,
    focused: keys[focused],
    hidden: keys.filter((_, i) => document.contenders[i].hidden && i !== focused),
    showsSetpoints: setpoints,
    playback: { playing: false, time: 0, rate: playbackRate },
    camera: camera && {
      ...camera,
      azimuth: camera.azimuth * DEGREE,
      elevation: camera.elevation * DEGREE,
    },
  };
}

/** Throws a `SceneError`. The contenders get fresh keys. */
export function readDocument(json: unknown): OpenedScene {
  const document = validate(migrate(json));
  try {
    const scene = readScene(document);
    const keys = scene.contenders.map(({ key }) => key);
    return { scene, view: readView(document, keys) };
  } catch (error) {
    if (error instanceof MachineError) throw damaged(`in machine, ${error.message}`);
    throw error instanceof SettingError ? damaged(error.message) : error;
  }
}
