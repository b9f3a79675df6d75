/** What is in view, which is what the pictures and the plots' data hold. */
import { useResults } from '../../state/results.ts';
import { useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import { distinctName } from '../names.ts';
import { PLOTS, type PlotDescriptor } from '../plots/descriptors.ts';
import { PALETTES } from '../theme/palette.ts';

export interface ShownContender {
  readonly key: string;
  readonly name: string;
  readonly colour: string;
  readonly isFocused: boolean;
}

/** One that has failed has nothing to show. */
export function shownContenders(): ShownContender[] {
  const { contenders } = useScene.getState();
  const { hidden, focused, theme } = useView.getState();
  const results = useResults.getState().contenders;
  return contenders
    .filter(({ key }) => !hidden.includes(key) && results[key]?.status !== 'failed')
    .map((contender) => ({
      key: contender.key,
      name: distinctName(contender, contenders),
      colour: PALETTES[theme].contenders[contender.slot],
      isFocused: contender.key === focused,
    }));
}

export function chosenPlots(): PlotDescriptor[] {
  const plots = PLOTS.filter(({ id }) => useView.getState().plots.includes(id));
  if (plots.length === 0) throw new Error('No plot is switched on.');
  return plots;
}

/** The session answers null if its worker is lost. */
export function answered<Answer>(answer: Answer | null): Answer {
  if (answer === null) throw new Error('The planning worker stopped. Try again.');
  return answer;
}

/** As the plots' captions write it. */
export const unitLabel = ({ label }: { label: string }): string => label.replace(/^\//, '1/');
