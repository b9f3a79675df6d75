/** Writes the scene format of docs/scenes.md. Its units are millimetres, degrees and seconds. */
import type { ReadOptions, SwitchName } from '../../core/gcode/options.ts';
import { AXIS_NAMES, isRotary } from '../../core/machine/machine.ts';
import { machineToJson } from '../../core/machine/validate.ts';
import { DEGREE } from '../../core/math/units.ts';
import type { Vector } from '../../core/math/vector.ts';
import type { Stage } from '../../core/method/method.ts';
import type { Contender } from '../../core/pipeline/contender.ts';
import { findMethod } from '../../core/pipeline/registry.ts';
import type { AnalysisView } from '../analysis-view.ts';
import type { Scene } from '../scene.ts';
import type { View } from '../view.ts';
import type { SceneDocument } from './schema.ts';

export const FORMAT = 'cornerlab-scene';
export const VERSION = 1;

/** Angles in radians. Without a `zoom` the camera fits the part, whatever the window's size. */
export interface SceneCamera {
  readonly azimuth: number;
  readonly elevation: number;
  readonly zoom?: { readonly target: Vector; readonly scale: number };
}

/** All of the view that belongs to a scene. A new field of `View` is in it unless named here. */
export interface SceneView extends Omit<View, 'cursor' | 'theme' | 'framing'> {
  readonly loupe: 'small' | 'large' | 'closed';
  /** Null leaves it to the viewport. */
  readonly camera: SceneCamera | null;
  readonly analysis: AnalysisView;
  readonly programPanel: SceneDocument['view']['programPanel'];
}

/** Fifteen digits give back the number that was typed. */
const toDegrees = (radians: number): number => Number((radians / DEGREE).toPrecision(15));

function writeReading(options: ReadOptions) {
  // Planning takes the kinematics from the machine.
  const { start, toolRadius, side, kinematics, ...switches } = options;
  void kinematics;
  return {
    read: switches satisfies Record<Exclude<keyof typeof switches, SwitchName>, never>,
    start: start?.map((value, a) => (isRotary(AXIS_NAMES[a]) ? toDegrees(value) : value)),
    toolRadius,
    side,
  };
}

/** Every option is written, so that a scene means the same after a default has changed. */
function writeMethod(contender: Contender, stage: Stage) {
  const { id, options } = contender[stage];
  const specs = Object.entries(findMethod(stage, id).options);
  const defaults = Object.fromEntries(specs.map(([name, spec]) => [name, spec.default]));
  return { id, options: specs.length > 0 ? { ...defaults, ...options } : undefined };
}

const writeContender = (contender: Contender) =>
  ({
    blend: writeMethod(contender, 'blend'),
    feedrate: writeMethod(contender, 'feedrate'),
    interpolator: writeMethod(contender, 'interpolator'),
    cornerOptions: contender.cornerOptions && [...contender.cornerOptions],
  }) satisfies Record<keyof Contender, unknown>;

function writeView(view: SceneView, { contenders }: Scene): SceneDocument['view'] {
  const { camera, plotWindow } = view;
  return {
    focused: Math.max(
      0,
      contenders.findIndex(({ key }) => key === view.focused),
    ),
    selection: view.selection,
    units: view.units,
    colouring: view.colouring,
    frame: view.frame,
    loupe: view.loupe,
    setpoints: view.showsSetpoints,
    errorMagnification: view.errorMagnification,
    deviationMagnification: view.deviationMagnification,
    camera: camera && {
      azimuth: toDegrees(camera.azimuth),
      elevation: toDegrees(camera.elevation),
      zoom: camera.zoom && { target: [...camera.zoom.target], scale: camera.zoom.scale },
    },
    plots: [...view.plots],
    plotMode: view.plotMode,
    plotsEnlarged: view.plotsEnlarged,
    plotAxis: view.plotAxis,
    plotWindow: plotWindow && [...plotWindow],
    playbackRate: view.playback.rate,
    analysis: view.analysis,
    programPanel: view.programPanel,
  };
}

export function writeDocument(scene: Scene, view: SceneView): SceneDocument {
  return {
    format: FORMAT,
    version: VERSION,
    notes: scene.notes,
    example: scene.example,
    program: {
      name: scene.fileName,
      ...writeReading(scene.readOptions),
      isolated: scene.isolated,
      text: scene.text,
    },
    machine: machineToJson(scene.machine),
    settings: {
      tolerance: scene.tolerance,
      angularTolerance: toDegrees(scene.angularTolerance),
      overrideTolerance: scene.overrideTolerance,
      cornerTolerances: [...scene.cornerTolerances],
      feedOverride: scene.feedOverride,
    },
    contenders: scene.contenders.map((contender) => ({
      ...writeContender(contender),
      colour: contender.slot,
      hidden: view.hidden.includes(contender.key),
    })),
    view: writeView(view, scene),
  };
}

export function withText<Document extends { program: object }>(document: Document, text: string) {
  return { ...document, program: { ...document.program, text } };
}
