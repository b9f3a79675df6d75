/** A row for each blend that applies, filled in as results come, and the reasons of those that do not. */
import { ArrowDown, ArrowUp, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { BlendMeasures } from '../../core/analysis/compare.ts';
import { CATALOGUE } from '../../core/pipeline/catalogue.ts';
import type { MethodChoice } from '../../core/pipeline/contender.ts';
import { DEFAULT_METHODS } from '../../core/pipeline/registry.ts';
import { addContender, MAX_CONTENDERS } from '../../state/contenders.ts';
import { type SceneContender, useScene } from '../../state/scene.ts';
import { focusContender, type Units } from '../../state/view.ts';
import type { Corner } from '../../worker/protocol.ts';
import { Swatch } from '../controls/Swatch.tsx';
import { Tooltip } from '../controls/Tooltip.tsx';
import { formatFigure } from '../loupe/describe.ts';
import { asSentence } from '../names.ts';
import { contenderColour } from '../theme/palette.ts';
import { unitOf, useUnits } from '../units.ts';
import styles from './Compare.module.css';
import { type Measure, MEASURES } from './measures.ts';
import { frameThumbnails, Thumbnail } from './Thumbnail.tsx';
import { useTrials } from './use-trials.ts';

const BLENDS = CATALOGUE.filter(({ stage }) => stage === 'blend');

export interface PageProps {
  corner: Corner;
  feedrate: MethodChoice;
  /** The control that chooses it. */
  picker: ReactNode;
}

function figureOf({ quantity }: Measure, value: number, units: Units): string {
  if (!quantity) return `G${value}`;
  const shown = value * unitOf(quantity, units).scale;
  return (shown < 0 ? '−' : '') + formatFigure(Math.abs(shown), 4);
}

/** With the very options that the row was measured with. */
const runs = (contender: SceneContender, blend: string, feedrate: MethodChoice) =>
  contender.blend.id === blend &&
  Object.keys(contender.blend.options ?? {}).length === 0 &&
  JSON.stringify([contender.feedrate.id, contender.feedrate.options ?? {}]) ===
    JSON.stringify([feedrate.id, feedrate.options ?? {}]);

export function BlendTable({ corner, feedrate, picker }: PageProps) {
  const units = useUnits();
  const contenders = useScene((scene) => scene.contenders);
  const [sort, setSort] = useState<{ by: Measure; sign: number } | null>(null);
  const trials = BLENDS.map(({ id }) => ({ blend: { id }, feedrate }));
  const resultOf = useTrials(corner, trials);
  const all = BLENDS.map((method, i) => ({ method, result: resultOf(trials[i]) }));
  const rows = all.flatMap(({ method, result }) =>
    result?.applies === false ? [] : [{ method, result }],
  );
  const measured = rows.flatMap(({ result }) => result ?? []);
  const pending = rows.length - measured.length;
  if (sort) {
    const rank = (result?: BlendMeasures) => (result ? sort.sign * sort.by.of(result) : Infinity);
    rows.sort((a, b) => rank(a.result) - rank(b.result) || 0);
  }
  const bests = MEASURES.map((measure) => {
    const pick = measure.best === 'most' ? Math.max : Math.min;
    return measure.best && figureOf(measure, pick(...measured.map(measure.of)), units);
  });
  const frame = frameThumbnails(corner, measured);
  const isFull = contenders.length >= MAX_CONTENDERS;

  function choose(id: string, known?: SceneContender) {
    const interpolator = { id: DEFAULT_METHODS.interpolator };
    const key = known?.key ?? addContender({ blend: { id }, feedrate, interpolator });
    if (key) focusContender(key);
  }

  function heading(measure: Measure) {
    const sign = sort?.by === measure ? sort.sign : 0;
    const Arrow = sign < 0 ? ArrowDown : ArrowUp;
    return (
      <th
        key={measure.id}
        scope="col"
        aria-sort={sign === 0 ? undefined : sign > 0 ? 'ascending' : 'descending'}
      >
        <Tooltip text={measure.help}>
          <button
            type="button"
            onClick={() =>
              setSort({ by: measure, sign: -sign || (measure.best === 'most' ? -1 : 1) })
            }
          >
            {measure.title}
            <small>
              <Arrow aria-hidden />
              {measure.quantity ? unitOf(measure.quantity, units).label : 'measured'}
            </small>
          </button>
        </Tooltip>
      </th>
    );
  }

  return (
    <>
      <div className={styles.controls}>
        {picker}
        <p role="status">
          {pending > 0
            ? `Measuring ${pending} more…`
            : isFull
              ? `There are ${MAX_CONTENDERS} contenders already: remove one to add another.`
              : 'Each blend at its defaults, on this corner alone, met at full feed. Click one to make it a contender.'}
        </p>
      </div>
      <div className={styles.scroller}>
        <table className={styles.table} aria-label="Blends compared" aria-busy={pending > 0}>
          <thead>
            <tr>
              <th scope="col">
                At one scale<small>with curvature combs</small>
              </th>
              <th scope="col">Blend</th>
              {MEASURES.map(heading)}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ method: { id, name, summary }, result }) => {
              const known = contenders.find((contender) => runs(contender, id, feedrate));
              const detail = result?.notes.length ? asSentence(result.notes[0]) : summary;
              return (
                <tr key={id} data-testid={`compare-${id}`} onClick={() => choose(id, known)}>
                  <td style={{ color: known && contenderColour(known.slot) }}>
                    <Thumbnail frame={frame} measures={result} />
                  </td>
                  <th scope="row">
                    <button type="button" aria-pressed={!!known} disabled={isFull && !known}>
                      {known ? <Swatch slot={known.slot} /> : <Plus aria-hidden />}
                      {name}
                    </button>
                    <small title={detail} data-note={detail !== summary || undefined}>
                      {detail}
                    </small>
                  </th>
                  {MEASURES.map((measure, m) => {
                    const figure = result ? figureOf(measure, measure.of(result), units) : '…';
                    return (
                      <td key={measure.id} data-measure={measure.id}>
                        {pending === 0 && figure === bests[m] && figure !== '∞' ? (
                          <mark title="The best here">{figure}</mark>
                        ) : (
                          figure
                        )}
                      </td>
                    );
                  })}
                </tr>
              );
            })}
          </tbody>
        </table>
        {rows.length < all.length && (
          <section className={styles.refusals} aria-label="Blends that do not apply">
            <h3>These do not apply here</h3>
            {all.map(
              ({ method, result }) =>
                result?.applies === false && (
                  <p key={method.id}>
                    <b>{method.name}</b> {asSentence(result.reason)}
                  </p>
                ),
            )}
          </section>
        )}
      </div>
    </>
  );
}
