/** How news from the workers changes the results. What has not changed keeps its identity. */
import { shallow } from 'zustand/shallow';
import type { ContenderUpdate, Update } from '../worker/protocol.ts';
import type { ContenderResult, Results } from './results.ts';

const UNPLANNED: ContenderResult = {
  status: 'planning',
  progress: 0,
  stale: false,
  error: null,
  outcome: null,
};

/** `next` gives undefined to keep an entry, and null to drop it. Other keys' entries are dropped. */
function revise<Value>(
  record: Readonly<Record<string, Value>>,
  keys: readonly string[],
  next: (key: string) => Value | null | undefined,
): Readonly<Record<string, Value>> {
  const revised: Record<string, Value> = {};
  for (const key of keys) {
    const value = next(key);
    if (value !== null && (value ?? record[key])) revised[key] = value ?? record[key];
  }
  return shallow(record, revised) ? record : revised;
}

/** `text` is what a program in the update was read from, and `keys` are the scene's contenders. */
export function withUpdate(
  results: Results,
  update: Update,
  text: string,
  isReading: boolean,
  keys: readonly string[],
): Results {
  const news = (key: string): ContenderUpdate => update.contenders[key] ?? {};
  const readError = update.readError === undefined ? results.readError : update.readError;
  return {
    reading: update.program ? { text, program: update.program } : results.reading,
    readError: shallow(readError, results.readError) ? results.readError : readError,
    isReading,
    programmed: update.programmed ?? results.programmed,
    corner: update.corner === undefined ? results.corner : update.corner,
    contenders: revise(results.contenders, keys, (key) => {
      const known = results.contenders[key] ?? UNPLANNED;
      const { state, outcome = known.outcome } = news(key);
      if (!state) return undefined;
      const stale = outcome !== null && (state.stale || readError !== null);
      const next = { ...state, stale, outcome };
      return shallow(next, known) ? known : next;
    }),
    tools: revise(results.tools, keys, (key) => news(key).tool),
    cornerPasses: revise(results.cornerPasses, keys, (key) => news(key).cornerPass),
    series: revise(results.series, keys, (key) => news(key).series),
  };
}

export function withWorkerLost(results: Results, cause: string, keys: readonly string[]): Results {
  const message = `planning keeps stopping (${cause}); if the program is very large, isolate some of its lines`;
  return {
    ...results,
    isReading: false,
    contenders: revise(results.contenders, keys, (key): ContenderResult => {
      const { outcome } = results.contenders[key] ?? UNPLANNED;
      const error = { line: null, message };
      return { status: 'failed', progress: 0, stale: outcome !== null, error, outcome };
    }),
  };
}
