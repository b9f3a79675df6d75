/** The focused contender's deviation at every place. It is asked for only while something shows it. */
import { create } from 'zustand';
import type { Place } from '../../../core/audit/worst-places.ts';
import { deviationCloseUp, deviationSurvey, stopSurvey } from '../../../state/planning.ts';
import { useResults } from '../../../state/results.ts';
import { useView, type View } from '../../../state/view.ts';
import type { DeviationDrawing } from '../../../worker/display/deviation-drawing.ts';
import type { DeviationSurvey } from '../../../worker/display/deviation-survey.ts';
import type { Outcome } from '../../../worker/protocol.ts';
import { covers, MOST_RANGES, rangesNear, REST, VISIBLE_SAG } from '../close-ups.ts';
import { DIM_AFTER } from '../contenders.ts';
import { currentPart } from '../part.ts';
import type { Projection } from '../space/camera.ts';
import { useViewport } from '../store.ts';

interface SurveyState {
  /** The list of the worst places is open. */
  readonly isListed: boolean;
  /** The last one, which stays until the next of the same contender comes. */
  readonly survey: (DeviationSurvey & { readonly key: string; readonly peak: number }) | null;
  /** Its successor is a while in coming. */
  readonly isStale: boolean;
  readonly failure: string | null;
  readonly closeUp: { readonly view: Projection; readonly drawing: DeviationDrawing } | null;
  /** The place whose two distances are drawn as dimensions. */
  readonly chosen: Place | null;
}

const NOTHING = { survey: null, isStale: false, failure: null, closeUp: null, chosen: null };

export const useSurvey = create<SurveyState>(() => ({ isListed: false, ...NOTHING }));

/** Deviation is measured on the workpiece, and says nothing of the slides' path. */
export const showsDeviation = ({ colouring }: View = useView.getState()): boolean =>
  colouring === 'deviation' && currentPart()?.frame !== 'machine';

/** How many times too large the viewport draws deviation and the tolerance band. */
export const magnificationOf = (view: View = useView.getState()): number =>
  showsDeviation(view) ? view.deviationMagnification : 1;

export function finestDeviation(): DeviationDrawing | undefined {
  const { survey, closeUp } = useSurvey.getState();
  const isNear = closeUp && covers(closeUp.view, useViewport.getState().view);
  return isNear ? closeUp.drawing : survey?.drawing;
}

async function refine(): Promise<void> {
  const { survey, isStale } = useSurvey.getState();
  const { view } = useViewport.getState();
  const shown = finestDeviation();
  if (!survey || !shown || isStale || !showsDeviation()) return;
  const factor = magnificationOf();
  if ((shown.sag + (factor - 1) * shown.offsetSag) * view.scale <= VISIBLE_SAG) return;
  const ranges = rangesNear(survey.drawing, view, factor * survey.peak);
  if (ranges.length === 0 || ranges.length > MOST_RANGES) return;
  const sag = VISIBLE_SAG / 4 / view.scale;
  const offsetSag = Math.min(sag / factor, survey.drawing.offsetSag);
  const drawing = await deviationCloseUp(survey.key, ranges, { sag, offsetSag });
  if (drawing && useSurvey.getState().survey === survey)
    useSurvey.setState({ closeUp: { view, drawing } });
}

/** Returns the function that stops. */
export function followSurvey(): () => void {
  let asked: Outcome | null = null;
  let [dimming, resting] = [0, 0];

  async function update(): Promise<void> {
    const { focused: key, colouring } = useView.getState();
    const { isListed, survey } = useSurvey.getState();
    const isWanted = isListed || colouring === 'deviation';
    const outcome = (isWanted && useResults.getState().contenders[key]?.outcome) || null;
    if (outcome === asked) return;
    asked = outcome;
    clearTimeout(dimming);
    if (!outcome?.report || survey?.key !== key) useSurvey.setState(NOTHING);
    if (!outcome?.report) return stopSurvey();
    dimming = setTimeout(() => useSurvey.setState({ isStale: true }), DIM_AFTER);
    const peak = outcome.report.deviation;
    const answer = await deviationSurvey(key, peak).catch((error: Error) => error.message);
    if (asked !== outcome || answer === null) return;
    clearTimeout(dimming);
    useSurvey.setState({
      ...NOTHING,
      ...(typeof answer === 'string' ? { failure: answer } : { survey: { ...answer, key, peak } }),
    });
    restart();
  }

  function restart(): void {
    clearTimeout(resting);
    if (useSurvey.getState().survey) resting = setTimeout(() => void refine(), REST);
  }

  void update();
  const stops = [
    ...[useView, useResults, useSurvey].map((store) => store.subscribe(() => void update())),
    useViewport.subscribe(({ view }, before) => view !== before.view && restart()),
    useView.subscribe(
      (view, before) =>
        (view.colouring !== before.colouring ||
          view.deviationMagnification !== before.deviationMagnification) &&
        restart(),
    ),
    () => [dimming, resting].forEach(clearTimeout),
  ];
  return () => stops.forEach((stop) => stop());
}
