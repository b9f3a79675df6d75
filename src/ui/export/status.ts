import { create } from 'zustand';
import type { Problem } from '../../core/gcode/problem.ts';

/** What the export that is running, or the last one, has to say. */
export type ExportStatus =
  | { readonly state: 'running'; readonly title: string; readonly progress: number; cancel(): void }
  | {
      readonly state: 'done' | 'refused';
      readonly title: string;
      readonly text?: string;
      readonly problems?: readonly Problem[];
    };

export const useExportStatus = create<ExportStatus | null>(() => null);

export const showStatus = (status: ExportStatus | null): void =>
  useExportStatus.setState(status, true);
