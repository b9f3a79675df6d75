/** What the bottom panel shows. None of it is undoable. */
import { create } from 'zustand';

export type BottomPanel = 'plots' | 'tolerance' | 'why';

export interface AnalysisView {
  readonly panel: BottomPanel;
  /** The ends of the tolerance sweep, in mm. Null is the usual one. */
  readonly sweepFrom: number | null;
  readonly sweepTo: number | null;
  /** Six tolerances a decade in place of three. */
  readonly sweepsFinely: boolean;
  /** The cycle time to be met, in seconds. */
  readonly targetTime: number | null;
}

export const useAnalysisView = create<AnalysisView>(() => ({
  panel: 'plots',
  sweepFrom: null,
  sweepTo: null,
  sweepsFinely: false,
  targetTime: null,
}));

export const showPanel = (panel: BottomPanel): void => useAnalysisView.setState({ panel });
