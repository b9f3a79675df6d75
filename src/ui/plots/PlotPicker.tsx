import { ChartLine } from 'lucide-react';
import { useView } from '../../state/view.ts';
import { Button } from '../controls/Button.tsx';
import { Menu } from '../controls/Menu.tsx';
import { PLOTS } from './descriptors.ts';

const toggle = (id: string) =>
  useView.setState(({ plots }) => ({
    plots: plots.includes(id) ? plots.filter((other) => other !== id) : [...plots, id],
  }));

/** The last plot cannot be switched off. */
export function PlotPicker() {
  const shown = useView((view) => view.plots);
  return (
    <Menu
      trigger={<Button icon={ChartLine}>Plots</Button>}
      items={PLOTS.map(({ id, title, help }) => ({
        label: title,
        detail: help,
        checked: shown.includes(id),
        disabled: shown.length === 1 && shown[0] === id,
        onSelect: () => toggle(id),
      }))}
    />
  );
}
