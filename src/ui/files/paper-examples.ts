/** The papers' worked examples as menu items. Load it on demand: it brings every paper with it. */
import { PAPERS } from '../../core/papers/index.ts';
import type { Paper, PaperExample } from '../../core/papers/paper.ts';
import { useView } from '../../state/view.ts';
import type { MenuItem } from '../controls/Menu.tsx';
import { openAfresh } from './open-example.ts';

/** "Duan and Okwudire" stays whole, and a longer list becomes "Sencer et al.". */
export const citationOf = ({ authors, year }: Paper) =>
  authors.replace(/,.*/, ' et al.') + (year ? ` ${year}` : '');

const slugOf = (text: string) =>
  text
    .normalize('NFKD')
    .replace(/\p{Mark}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g)!
    .join('-');

export function openPaperExample(paper: Paper, example: PaperExample): void {
  const { authors, title } = paper;
  const { gcode, start, machine, tolerance, cornerLine, caption, shows = [] } = example;
  const fileName = `${slugOf(`${authors.split(/,| and /)[0]} ${example.title}`)}.ngc`;
  const scene = {
    fileName,
    text: gcode,
    tolerance,
    readOptions: { ...(start && { start }), ...example.offset },
    machine,
    example: { source: citationOf(paper), title, caption, tolerance },
  };
  openAfresh(scene, example.contenders, {
    ...(cornerLine !== undefined && { selection: { line: cornerLine } }),
    ...(example.plotRange && { plotAxis: 'distance', plotWindow: example.plotRange }),
    showsSetpoints: shows.includes('setpoints'),
    plots: [
      ...(example.plots ?? useView.getInitialState().plots),
      ...shows.filter((id) => id !== 'setpoints' && id !== 'phase-plane'),
    ],
    ...(shows.includes('phase-plane') && { plotMode: 'phase', plotAxis: 'distance' }),
  });
}

export const PAPERS_BY_AUTHOR = PAPERS.toSorted((a, b) => a.authors.localeCompare(b.authors));

export const PAPER_ITEMS: readonly MenuItem[] = PAPERS_BY_AUTHOR.flatMap((paper) =>
  paper.examples.map((example) => ({
    label: `${citationOf(paper)}: ${example.title}`,
    onSelect: () => openPaperExample(paper, example),
  })),
);
