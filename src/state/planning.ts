/** Keeps the results in step with the scene and the view. */
import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import type { Setup } from '../core/pipeline/plan.ts';
import { PlanningClient } from '../worker/client.ts';
import type { Extra } from '../worker/display/channels.ts';
import type { HandleRequest, Interest, Place, Source, TrialRequest } from '../worker/protocol.ts';
import type { Session } from '../worker/session.ts';
import { useResults } from './results.ts';
import { withUpdate, withWorkerLost } from './results-update.ts';
import { type Scene, useScene } from './scene.ts';
import { useView, type View } from './view.ts';

/** How many columns the plots can tell apart. They set it as they are resized. */
export const usePlotColumns = create<number>(() => 400);

/** The channels that the plots now shown need, beyond the usual ones. */
export const usePlotExtras = create(() => ({ extras: [] as readonly Extra[] }));

const client = new PlanningClient({
  onUpdate(update, source, isBehind) {
    const keys = useScene.getState().contenders.map(({ key }) => key);
    useResults.setState((results) => withUpdate(results, update, source.text, isBehind, keys));
  },
  onGiveUp(cause) {
    const keys = useScene.getState().contenders.map(({ key }) => key);
    useResults.setState((results) => withWorkerLost(results, cause, keys));
  },
});

let source: Source | null = null;

export function setupOf(scene: Scene): Setup {
  const { machine, tolerance, angularTolerance, overrideTolerance } = scene;
  const { feedOverride, cornerTolerances } = scene;
  return {
    machine,
    tolerance,
    angularTolerance,
    overrideTolerance,
    feedOverride,
    cornerTolerances,
  };
}

/** For a part of the page that is loaded later, and brings its own questions. */
export const askSession: PlanningClient['ask'] = (question) => client.ask(question);

function sendScene(): void {
  const scene = useScene.getState();
  const { text, readOptions, isolated, machine } = scene;
  const options = { ...readOptions, kinematics: machine.kinematics };
  if (source?.text !== text || !shallow(source.options, options)) source = { text, options };
  client.setScene({
    editedAt: performance.now(),
    source,
    document: useView.getState().framing,
    isolated,
    extras: usePlotExtras.getState().extras,
    setup: setupOf(scene),
    contenders: Object.fromEntries(
      scene.contenders.map(({ key, blend, feedrate, interpolator, cornerOptions }) => [
        key,
        { blend, feedrate, interpolator, cornerOptions },
      ]),
    ),
  });
  if (!useResults.getState().isReading) useResults.setState({ isReading: true });
}

/** Where the tools are shown: a running playback comes first, then the pointer. */
export function placeOf({ cursor, playback }: Pick<View, 'cursor' | 'playback'>): Place | null {
  if (playback.playing || (!cursor && playback.time > 0)) {
    return { axis: 'time', value: playback.time };
  }
  if (!cursor) return null;
  return cursor.time === undefined
    ? { axis: 'distance', value: cursor.station }
    : { axis: 'time', value: cursor.time };
}

let interest: Interest | null = null;

function sendInterest(): void {
  const view = useView.getState();
  const next: Interest = {
    window: { axis: view.plotAxis, range: view.plotWindow, columns: usePlotColumns.getState() },
    place: placeOf(view),
    corner: view.selection,
    setpoints: view.showsSetpoints,
  };
  const isKnown =
    interest !== null &&
    shallow(next.window, interest.window) &&
    shallow(next.place, interest.place) &&
    next.setpoints === interest.setpoints &&
    next.corner === interest.corner;
  if (!isKnown) client.look((interest = next));
}

export function startPlanning(): void {
  let isDue = false;
  useScene.subscribe(() => {
    if (isDue) return;
    isDue = true;
    // By then the view has followed the scene, and a burst of changes is one request.
    queueMicrotask(() => {
      isDue = false;
      sendScene();
    });
  });
  useView.subscribe(sendInterest);
  usePlotColumns.subscribe(sendInterest);
  usePlotExtras.subscribe(sendScene);
  sendInterest();
  sendScene();
}

/** Stops one contender's planning, or every one's. The next edit starts it again. */
export const cancelPlanning = (key?: string): void => client.control('cancel', key);

/** Takes up cancelled or failed planning again. */
export const resumePlanning = (key?: string): void => client.control('resume', key);

/** A contender's motion between pairs of stations, to within `sag`, for a camera zoomed far in. */
export const closeUp = (...request: Parameters<Session['closeUp']>) =>
  client.ask((session) => session.closeUp(...request));

export const phasePicture = (...request: Parameters<Session['phasePicture']>) =>
  client.ask((session) => session.phasePicture(...request));

export const phaseState = (...request: Parameters<Session['phaseState']>) =>
  client.ask((session) => session.phaseState(...request));

export const jerkCeiling = (...request: Parameters<Session['jerkCeiling']>) =>
  client.ask((session) => session.jerkCeiling(...request));

export const simulatedPath = (...request: Parameters<Session['simulatedPath']>) =>
  client.ask((session) => session.simulatedPath(...request));

export const bandEdges = (key: string) => client.ask((session) => session.bandEdges(key));

export const stepReport = (key: string) => client.ask((session) => session.stepReport(key));

export const setpointsNear = (...request: Parameters<Session['setpointsNear']>) =>
  client.ask((session) => session.setpointsNear(...request));

export const deviationSurvey = (key: string, peak: number) =>
  client.ask((session) => session.deviationSurvey(key, peak));

export const stopSurvey = (): void => void client.ask((session) => session.stopSurvey());

export const deviationCloseUp = (...request: Parameters<Session['deviationCloseUp']>) =>
  client.ask((session) => session.deviationCloseUp(...request));

export const measurePaper = (index: number) => client.ask((session) => session.measurePaper(index));

export const dragHandle = (request: HandleRequest) =>
  client.ask((session) => session.dragHandle(request));

export const tryBlend = (request: TrialRequest) =>
  client.ask((session) => session.tryBlend(request));

export const stopTrials = (): void => void client.ask((session) => session.stopTrials());
