/** The papers' worked examples as menu items. Load it on demand: it brings every paper with it. */
import { PAPERS } from '../../core/papers/index.ts';
import type { Paper, PaperExample } from '../../core/papers/paper.ts';
import { asSceneContenders } from '../../state/contenders.ts';
import { focusContender, select, useView } from '../../state/view.ts';
import type { MenuItem } from '../controls/Menu.tsx';
import { openProgram } from './files.ts';

/** "Duan and Okwudire" stays whole, and a longer list becomes "Sencer et al.". */
const briefly = (authors: string) => authors.replace(/,.*/, ' et al.');

const slugOf = (text: string) =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .match(/[a-z\d]+/g)!
    .join('-');

function open({ authors, title, year }: Paper, example: PaperExample): void {
  const { gcode, start, machine, tolerance, cornerLine, caption, shows = [] } = example;
  const contenders = asSceneContenders(example.contenders);
  const fileName = `${slugOf(`${authors.split(/,| and /)[0]} ${example.title}`)}.ngc`;
  openProgram(fileName, gcode, tolerance, {
    readOptions: start ? { start } : {},
    machine,
    contenders,
    overrideTolerance: false,
    feedOverride: 1,
    example: {
      source: year ? `${briefly(authors)}, ${year}` : briefly(authors),
      title,
      caption,
      tolerance,
    },
  });
  focusContender(contenders[0].key);
  if (cornerLine !== undefined) select({ line: cornerLine });
  useView.setState({
    showsSetpoints: shows.includes('setpoints'),
    plots: [
      ...useView.getInitialState().plots,
      ...shows.filter((id) => id !== 'setpoints' && id !== 'phase-plane'),
    ],
    plotMode: shows.includes('phase-plane') ? 'phase' : 'plots',
    ...(shows.includes('phase-plane') && { plotAxis: 'distance' }),
  });
}

export const PAPER_ITEMS: readonly MenuItem[] = PAPERS.toSorted((a, b) =>
  a.authors.localeCompare(b.authors),
).flatMap((paper) =>
  paper.examples.map((example) => ({
    label: `${briefly(paper.authors)}: ${example.title}`,
    onSelect: () => open(paper, example),
  })),
);
