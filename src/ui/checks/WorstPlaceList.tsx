import { ArrowDown } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { Gap } from '../../core/audit/deviation-witness.ts';
import type { Measure, Place } from '../../core/audit/worst-places.ts';
import { scale, subtract } from '../../core/math/vector.ts';
import { setCursor, useView } from '../../state/view.ts';
import { Switch } from '../controls/Switch.tsx';
import { Tooltip } from '../controls/Tooltip.tsx';
import { asSentence, counted } from '../names.ts';
import { formatDeviation } from '../scoreboard/standings.ts';
import { formatSetting, unitOf, useUnits } from '../units.ts';
import { MagnificationField } from '../viewport/deviation/DeviationLegend.tsx';
import { magnificationOf, useSurvey } from '../viewport/deviation/survey.ts';
import { goToLine } from '../viewport/go-to.ts';
import styles from './Checks.module.css';
import { stepThrough } from './step-through.ts';

const COLUMNS: readonly (readonly [Measure, heading: string, help: string])[] = [
  [
    'fromVertex',
    'From vertex',
    'From the point that the line goes to, to the tool’s path: how much of the corner is cut off.',
  ],
  [
    'fromLines',
    'From lines',
    'From the tool’s path to the nearest programmed line or curve: how far a wall is missed.',
  ],
];

function goTo(place: Place, { programmed, tool, time }: Gap): void {
  const by = scale(subtract(tool, programmed), magnificationOf());
  useSurvey.setState({ chosen: place });
  goToLine(place.line, { station: place.station, time, detail: { from: programmed, by } });
}

function PlaceRow({ place, measure }: { place: Place; measure: Measure }) {
  const { line, station, tolerance } = place;
  const isChosen = useSurvey(({ chosen }) => chosen === place);
  const length = unitOf('length', useUnits());
  return (
    <li>
      <button
        type="button"
        className={styles.place}
        aria-current={isChosen}
        title={`Tolerance ${formatSetting(tolerance, length)}`}
        onClick={() => goTo(place, place[measure]!)}
        onPointerEnter={() => setCursor({ station, line })}
      >
        <b aria-label={`Line ${line}`}>{line}</b>
        {COLUMNS.map(([column]) => (
          <span key={column} className={place[column]?.isOver ? styles.over : undefined}>
            {formatDeviation(place[column]?.distance ?? 0, length)}
            {place[column]?.isOver && <i className={styles.unseen}> over the tolerance</i>}
          </span>
        ))}
      </button>
    </li>
  );
}

function Ranking() {
  const ranking = useSurvey(({ survey }) => survey?.ranking);
  const isStale = useSurvey((state) => state.isStale);
  const failure = useSurvey((state) => state.failure);
  const [choice, setChoice] = useState<Measure>();
  if (!ranking || ranking.counts.fromVertex + ranking.counts.fromLines === 0) {
    const failed = failure && `Deviation could not be measured. ${asSentence(failure)}`;
    return (
      <p className={styles.note} role="status">
        {ranking ? 'The tool never leaves the programmed path.' : (failed ?? 'Measuring…')}
      </p>
    );
  }
  const worstBy = (measure: Measure) => ranking[measure][0]?.[measure]?.distance ?? 0;
  const measure =
    choice ?? (worstBy('fromVertex') >= 0.99 * worstBy('fromLines') ? 'fromVertex' : 'fromLines');
  const [places, count] = [ranking[measure], ranking.counts[measure]];
  return (
    <>
      <div className={styles.heading}>
        <span>Line</span>
        {COLUMNS.map(([column, heading, help]) => (
          <Tooltip key={column} text={help}>
            <button
              type="button"
              aria-pressed={column === measure}
              onClick={() => setChoice(column)}
            >
              <ArrowDown aria-hidden /> {heading}
            </button>
          </Tooltip>
        ))}
      </div>
      <ol
        className={styles.list}
        aria-label="Worst places"
        data-stale={isStale}
        onKeyDown={stepThrough}
        onPointerLeave={() => setCursor(null)}
      >
        {places.map((place, rank) => (
          <PlaceRow key={rank} place={place} measure={measure} />
        ))}
      </ol>
      <p className={styles.note}>
        {measure === 'fromVertex'
          ? `The tool misses ${counted(count, 'vertex', 'vertices')}.`
          : `The tool leaves the lines in ${counted(count, 'place')}.`}
        {count > places.length && ` These are the worst ${places.length}.`}
      </p>
    </>
  );
}

export function WorstPlaceList() {
  const isColoured = useView((view) => view.colouring === 'deviation');
  useEffect(() => {
    useSurvey.setState({ isListed: true });
    return () => useSurvey.setState({ isListed: false });
  }, []);
  return (
    <>
      <div className={styles.showing}>
        <label>
          <Switch
            label="Colour the path by deviation"
            checked={isColoured}
            onChange={(is) => useView.setState({ colouring: is ? 'deviation' : 'contender' })}
          />
          Colour
        </label>
        <MagnificationField />
      </div>
      <Ranking />
    </>
  );
}
