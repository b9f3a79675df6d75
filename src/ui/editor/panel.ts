/** Which tab of the program panel is open. */
import { create } from 'zustand';

export interface Panel {
  readonly tab: 'gcode' | 'points' | 'checks';
  /** The list on the tab of checks. */
  readonly list: 'deviation' | 'violations';
}

export const usePanel = create<Panel>(() => ({ tab: 'gcode', list: 'deviation' }));

export const showChecks = (list: Panel['list']): void => usePanel.setState({ tab: 'checks', list });
