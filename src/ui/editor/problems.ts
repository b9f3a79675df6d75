/** Everything there is to say about the program, from the reader and from the methods. */
import { useMemo } from 'react';
import type { Guess } from '../../core/gcode/options.ts';
import { type Results, useResults } from '../../state/results.ts';
import { type SceneContender, useScene } from '../../state/scene.ts';
import { contenderName } from '../names.ts';

export interface Finding {
  readonly kind: 'error' | 'warning' | 'guess' | 'note';
  readonly line: number | null;
  readonly message: string;
  readonly count?: number;
  /** The contenders it concerns, by name. */
  readonly about?: string;
  readonly guess?: Pick<Guess, 'option' | 'value'>;
}

/** What several contenders say in the same words is listed once. */
function ofContenders(results: Results, contenders: readonly SceneContender[]): Finding[] {
  const findings = new Map<string, Finding>();
  for (const contender of contenders) {
    const { error, outcome } = results.contenders[contender.key] ?? {};
    const own: Finding[] = error
      ? [{ kind: 'error', ...error }]
      : (outcome?.notes ?? []).map((note) => ({ kind: 'note', ...note }));
    for (const finding of own) {
      const id = JSON.stringify(finding);
      const about = [findings.get(id)?.about ?? [], contenderName(contender)].flat().join(', ');
      findings.set(id, { ...finding, about });
    }
  }
  return [...findings.values()];
}

function collect(results: Results, contenders: readonly SceneContender[]): Finding[] {
  // The rest would be about an earlier text, and point at the wrong lines.
  if (results.readError) return [{ kind: 'error', ...results.readError }];
  const { warnings = [], guesses = [] } = results.reading?.program ?? {};
  const planned = ofContenders(results, contenders);
  return [
    ...planned.filter(({ kind }) => kind === 'error'),
    ...warnings.map((warning): Finding => ({ kind: 'warning', ...warning })),
    ...guesses.map(({ line, message, count, option, value }): Finding => ({
      kind: 'guess',
      line,
      message,
      count,
      guess: { option, value },
    })),
    ...planned.filter(({ kind }) => kind === 'note'),
  ];
}

/** The same list for as long as it says the same, however often the results change. */
export function useFindings(): readonly Finding[] {
  const contenders = useScene((scene) => scene.contenders);
  const json = useResults((results) => JSON.stringify(collect(results, contenders)));
  return useMemo(() => JSON.parse(json) as Finding[], [json]);
}
