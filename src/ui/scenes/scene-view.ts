/** A scene's view, gathered from the stores that hold it and handed back to them. */
import { useAnalysisView } from '../../state/analysis-view.ts';
import type { SceneView } from '../../state/format/document.ts';
import type { OpenedScene } from '../../state/format/read.ts';
import { openScene } from '../../state/open.ts';
import { useView } from '../../state/view.ts';
import { usePanel } from '../editor/panel.ts';
import { moveCamera, useViewport } from '../viewport/store.ts';

export function currentView(): SceneView {
  const { view, isFitted, loupe } = useViewport.getState();
  const { azimuth, elevation, target, scale } = view;
  const zoom = isFitted ? undefined : { target, scale };
  return {
    ...useView.getState(),
    loupe,
    camera: { azimuth, elevation, zoom },
    analysis: useAnalysisView.getState(),
    programPanel: usePanel.getState(),
  };
}

let placedAt = -1;

/** The scene came with a camera, so the viewport must not choose one. */
export const isCameraPlaced = (): boolean => placedAt === useView.getState().framing;

export function showScene({ scene, view: whole }: OpenedScene): void {
  const { camera, loupe, analysis, programPanel, ...view } = whole;
  openScene(scene, view);
  useAnalysisView.setState(analysis);
  usePanel.setState(programPanel);
  useViewport.setState({ loupe });
  if (!camera) return;
  const { zoom, ...orientation } = camera;
  moveCamera({ ...useViewport.getState().view, ...orientation, ...zoom }, !zoom);
  placedAt = useView.getState().framing;
}
