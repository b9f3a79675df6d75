import { ChevronDown, Download } from 'lucide-react';
import { lazy, Suspense } from 'react';
import { useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import { Button } from '../controls/Button.tsx';
import { Menu, type MenuItem } from '../controls/Menu.tsx';
import { saveProgram, useOpening } from '../files/files.ts';
import { withCommand } from '../layout/shortcuts.ts';
import { contenderName, methodOf } from '../names.ts';
import type { ExportName } from './exports.ts';
import { useExportStatus } from './status.ts';

const ExportNotice = lazy(async () => ({
  default: (await import('./ExportNotice.tsx')).ExportNotice,
}));

const NOT_LOADED = `The export could not be loaded. Save your program with ${withCommand('S')}, and reload the page.`;

const item = (name: ExportName, label: string, detail?: string): MenuItem => ({
  label,
  detail,
  onSelect: () =>
    Promise.all([import('./exports.ts'), import('./ExportNotice.tsx')]).then(
      ([{ runExport }]) => runExport(name),
      () => useOpening.setState({ refusal: NOT_LOADED }),
    ),
});

export function ExportMenu() {
  const key = useView((view) => view.focused);
  const focused = useScene(
    ({ contenders }) => contenders.find((c) => c.key === key) ?? contenders[0],
  );
  const hasStatus = useExportStatus((status) => status !== null);
  const blend = methodOf(focused, 'blend')?.name ?? focused.blend.id;
  return (
    <>
      <Menu
        trigger={
          <Button icon={Download}>
            Export <ChevronDown aria-hidden />
          </Button>
        }
        items={[
          {
            label: 'Program',
            detail: `The G-code as edited (${withCommand('S')})`,
            onSelect: saveProgram,
          },
          item(
            'smoothed',
            'Smoothed G-code',
            `${blend} as G1, G2 and G3, for a control with no blending`,
          ),
          {
            ...item(
              'setpoints',
              'Setpoints as CSV',
              `${contenderName(focused)}, at every servo period`,
            ),
            startsGroup: true,
          },
          item('plotData', 'Plot data as CSV', 'The plots, contenders and range in view'),
          item('fillets', 'Fillets as JSON', `${blend}: the control points at every corner`),
          { ...item('plotsSvg', 'Plots as SVG'), startsGroup: true },
          item('plotsPng', 'Plots as PNG'),
          item('viewportSvg', 'Viewport as SVG'),
          item('viewportPng', 'Viewport as PNG'),
        ]}
      />
      <Suspense>{hasStatus && <ExportNotice />}</Suspense>
    </>
  );
}
