/** What the workers returned. Only `planning.ts` writes here. */
import { create } from 'zustand';
import type {
  ContenderState,
  Corner,
  CornerPass,
  Failure,
  Outcome,
  ProgrammedDrawing,
  Reading,
  Series,
  ToolState,
} from '../worker/protocol.ts';

export interface ContenderResult extends ContenderState {
  /** The last good one, or the first part of a long program's. */
  readonly outcome: Outcome | null;
}

/** Records are keyed by contender key, and lack a contender until there is something to say. */
export interface Results {
  /** The last text that could be read. With lines isolated, it is still the whole program. */
  readonly reading: Reading | null;
  /** Why the current text cannot be read, if it cannot. */
  readonly readError: Failure | null;
  /** The workers have yet to read the current text. */
  readonly isReading: boolean;
  /** Of `reading`, or of its isolated lines. */
  readonly programmed: ProgrammedDrawing | null;
  readonly contenders: Readonly<Record<string, ContenderResult>>;
  /** Each tool at the cursor, or else at the playback time. */
  readonly tools: Readonly<Record<string, ToolState>>;
  /** The view's selected corner, and how each contender takes it. */
  readonly corner: Corner | null;
  readonly cornerPasses: Readonly<Record<string, CornerPass>>;
  /** Over the plots' visible window. */
  readonly series: Readonly<Record<string, Series>>;
}

export const useResults = create<Results>(() => ({
  reading: null,
  readError: null,
  isReading: true,
  programmed: null,
  contenders: {},
  tools: {},
  corner: null,
  cornerPasses: {},
  series: {},
}));
