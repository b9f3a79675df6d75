import { ScanLine } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { lazy, useState } from 'react';
import { changeScene, type LineRange } from '../../state/scene.ts';
import { Button } from '../controls/Button.tsx';
import { Tooltip } from '../controls/Tooltip.tsx';
import { EditorOnDemand } from './EditorOnDemand.tsx';
import { Boundary } from '../layout/Boundary.tsx';
import { type Panel, usePanel } from './panel.ts';
import { PointsTable } from './PointsTable.tsx';
import { ProblemList } from './ProblemList.tsx';
import { useFindings } from './problems.ts';
import styles from './ProgramPanel.module.css';

const Checks = lazy(async () => ({ default: (await import('../checks/Checks.tsx')).Checks }));

/** The program as text, as points or as the audit's findings, over what there is to say about it. */
export function ProgramPanel() {
  const [range, setRange] = useState<LineRange | null>(null);
  const tab = usePanel((panel) => panel.tab);
  const findings = useFindings();
  return (
    <Tabs.Root
      className={styles.panel}
      value={tab}
      onValueChange={(tab) => usePanel.setState({ tab: tab as Panel['tab'] })}
    >
      <div className={styles.bar}>
        <Tabs.List aria-label="Program">
          <Tabs.Trigger value="gcode">G-code</Tabs.Trigger>
          <Tabs.Trigger value="points">Points</Tabs.Trigger>
          <Tabs.Trigger value="checks">Checks</Tabs.Trigger>
        </Tabs.List>
        {tab === 'gcode' && (
          <Tooltip
            text={
              range
                ? `Show and plan only lines ${range.from} to ${range.to}`
                : 'Select some lines, to show and plan only those'
            }
          >
            <Button
              icon={ScanLine}
              aria-disabled={!range}
              onClick={() => range && changeScene({ isolated: range })}
            >
              <span className={styles.optional}>Isolate</span>
            </Button>
          </Tooltip>
        )}
      </div>
      {/* The editor stays mounted: a long text takes a while to load into it. */}
      <Tabs.Content value="gcode" className={styles.content} forceMount tabIndex={-1}>
        <EditorOnDemand findings={findings} onRange={setRange} />
      </Tabs.Content>
      <Tabs.Content value="points" className={styles.content} tabIndex={-1}>
        <PointsTable />
      </Tabs.Content>
      <Tabs.Content value="checks" className={styles.content} tabIndex={-1}>
        <Boundary name="list of checks">
          <Checks />
        </Boundary>
      </Tabs.Content>
      <ProblemList findings={findings} />
    </Tabs.Root>
  );
}
