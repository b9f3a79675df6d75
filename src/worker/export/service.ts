/** The session's exports. One runs at a time, and its code is loaded when it is asked for. */
import type { SmoothingRequest } from '../../core/export/smooth-program.ts';
import type { OnProgress } from '../../core/pipeline/section-plan.ts';
import type { Channel } from '../display/channels.ts';
import { seriesOf } from '../display/trace.ts';
import type { Lane, Shown } from '../lane.ts';
import type { Pool } from '../pool.ts';
import type { PlotWindow, Series } from '../protocol.ts';
import { TimeSlice } from '../time-slice.ts';
import type { Smoothing } from './smooth-job.ts';

interface Column {
  readonly heading: string;
  /** What the inner value is multiplied by. */
  readonly scale: number;
}

export interface PlotTableRequest extends Omit<PlotWindow, 'columns'> {
  readonly kind: 'plots';
  readonly keys: readonly string[];
  readonly names: readonly string[];
  readonly distance: Column;
  readonly columns: readonly (Column & { readonly channel: Channel })[];
}

export type TableRequest =
  PlotTableRequest | { readonly kind: 'setpoints' | 'fillets'; readonly keys: readonly [string] };

/** The next chunk is made only once this one has been taken. */
export type OnChunk = (text: string, progress: number) => void | Promise<void>;

/** In characters. */
export const CHUNK_SIZE = 1 << 20;

export function createExports(pool: Pool, lanes: ReadonlyMap<string, Lane>) {
  let running = new AbortController();

  function restart(): AbortSignal {
    running.abort();
    running = new AbortController();
    return running.signal;
  }

  function resultOf(key: string): Shown {
    const lane = lanes.get(key);
    if (lane?.shown?.isWhole && !lane.state.stale) return lane.shown;
    throw new Error('Planning has not finished. Export once the scoreboard is complete.');
  }

  return {
    /** It keeps to the results as they are now, whatever is edited meanwhile. */
    async exportTable(request: TableRequest, onChunk: OnChunk): Promise<void> {
      const signal = restart();
      const results = request.keys.map(resultOf);
      const { piecesOf } = await import('./tables.ts');
      const slice = new TimeSlice();
      let chunk = '';
      for (const [text, progress] of piecesOf(request, results)) {
        chunk += text;
        if (chunk.length >= CHUNK_SIZE) {
          await onChunk(chunk, progress);
          chunk = '';
        }
        if (slice.isSpent) await slice.giveWay();
        signal.throwIfAborted();
      }
      await onChunk(chunk, 1);
    },

    exportSmoothed: (request: SmoothingRequest, onProgress: OnProgress): Promise<Smoothing> =>
      pool.run('smoothJob', request, { lane: 'export', signal: restart(), onProgress }),

    /** At a picture's resolution, which is not the screen's. */
    exportSeries: async (
      keys: readonly string[],
      window: PlotWindow,
    ): Promise<Record<string, Series>> =>
      Object.fromEntries(keys.map((key) => [key, seriesOf(resultOf(key).trace, window)])),

    stopExport: (): void => void restart(),
  };
}
