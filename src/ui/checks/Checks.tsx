/** What the audit found of the focused contender, place by place. A click goes there. */
import { useEffect } from 'react';
import { useResults } from '../../state/results.ts';
import { type SceneContender, useScene } from '../../state/scene.ts';
import { focusContender, setCursor, useView } from '../../state/view.ts';
import { Segmented } from '../controls/Segmented.tsx';
import { Select } from '../controls/Select.tsx';
import { usePanel } from '../editor/panel.ts';
import { distinctName } from '../names.ts';
import { formatNumber } from '../units.ts';
import styles from './Checks.module.css';
import { ViolationList } from './ViolationList.tsx';
import { WorstPlaceList } from './WorstPlaceList.tsx';

function ContenderField({ contenders }: { contenders: readonly SceneContender[] }) {
  const focused = useView((view) => view.focused);
  const options = contenders.map((one) => ({
    value: one.key,
    label: distinctName(one, contenders),
  }));
  return <Select label="Contender" value={focused} options={options} onChange={focusContender} />;
}

export function Checks() {
  const contenders = useScene((scene) => scene.contenders);
  const focused = useView((view) => view.focused);
  const report = useResults((results) => results.contenders[focused]?.outcome?.report);
  const status = useResults((results) => results.contenders[focused]?.status);
  const isStale = useResults(
    ({ contenders, readError }) => readError !== null || Boolean(contenders[focused]?.stale),
  );
  const list = usePanel((panel) => panel.list);
  const count = report?.violationCount;
  useEffect(() => () => setCursor(null), []);
  return (
    <div className={styles.checks} data-stale={isStale}>
      <div className={styles.controls}>
        <ContenderField contenders={contenders} />
        <Segmented
          label="List"
          value={list}
          options={[
            { value: 'deviation', label: 'Deviation' },
            {
              value: 'violations',
              label: `Violations${count ? ` (${formatNumber(count, 1)})` : ''}`,
            },
          ]}
          onChange={(list) => usePanel.setState({ list })}
        />
      </div>
      {!report ? (
        <p className={styles.note} role="status">
          {status === 'failed' || status === 'cancelled'
            ? 'This contender was not planned to the end, so there is nothing to check.'
            : 'Waiting for the audit…'}
        </p>
      ) : list === 'deviation' ? (
        <WorstPlaceList />
      ) : (
        <ViolationList key={focused} report={report} />
      )}
    </div>
  );
}
