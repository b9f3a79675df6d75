/** A blend's and a feedrate method's own construction, drawn without knowing the method. */
import { clamp, distance } from '../../core/math/vector.ts';
import type { Mark } from '../../core/method/method.ts';
import type { Corner, CornerPass } from '../../worker/protocol.ts';
import { translate, turnTowards } from '../viewport/overlay/svg.ts';
import { isOnScreen, type Lens, type Pixel, project } from '../viewport/space/camera.ts';
import { dotsAlong, pathData } from './figure.ts';
import styles from './Loupe.module.css';
import { fitSchematics, handlesOf, type LabelBox, placeLabels } from './marks.ts';

const coordinatesOf = ({ points }: Mark) => points.flatMap((point) => point.slice(0, 3));

function Shape({ lens, mark }: { lens: Lens; mark: Mark }) {
  const { kind, label, schematic } = mark;
  const pixels = mark.points.map((point) => project(lens, point));
  const [tail, head] = pixels;
  return (
    <g
      className={styles.mark}
      data-kind={kind}
      data-schematic={schematic}
      data-testid={`loupe-${kind}`}
    >
      <title>{label}</title>
      {kind !== 'point' && <path d={pathData(lens, coordinatesOf(mark), pixels.length)} />}
      {kind === 'arrow' && distance(tail, head) > 3 && isOnScreen(lens, head) && (
        <polygon
          points="0,0 -9,-3.5 -9,3.5"
          transform={`${translate(head)} ${turnTowards([head[0] - tail[0], head[1] - tail[1]])}`}
        />
      )}
      {(kind === 'point' || kind === 'polygon') &&
        pixels.map(
          (pixel, i) =>
            isOnScreen(lens, pixel) && <circle key={i} transform={translate(pixel)} r={2.75} />,
        )}
    </g>
  );
}

/** Faintly, what ties together the rings of a contender that is not focused. */
export function Scaffold({ lens, pass }: { lens: Lens; pass: CornerPass }) {
  if (handlesOf(pass).length === 0) return null;
  const d = pass.marks
    .filter(({ kind }) => kind === 'polygon')
    .map((mark) => pathData(lens, coordinatesOf(mark), mark.points.length));
  return (
    <g className={styles.mark} opacity={0.45}>
      <path d={d.join('')} />
    </g>
  );
}

interface ExplanationProps {
  lens: Lens;
  corner: Corner;
  pass: CornerPass;
  fontSize: number;
  /** What the labels must keep clear of. */
  taken: readonly LabelBox[];
}

export function Explanation({ lens, corner, pass, fontSize, taken }: ExplanationProps) {
  // With every setpoint on show, a method's own choice of them would only confuse.
  const wanted = pass.marks.filter(({ isMotion }) => !(isMotion && pass.setpoints));
  const marks = fitSchematics(lens, corner.vertex, wanted);
  const rings = handlesOf(pass).map(({ point }): LabelBox => ({
    centre: project(lens, point),
    half: [7, 7],
  }));
  const ink = (): Pixel[] => [
    ...dotsAlong(lens, pass.curve.position, pass.curve.count),
    ...dotsAlong(lens, corner.programmed.position, corner.programmed.count),
    ...marks.flatMap((mark) => dotsAlong(lens, coordinatesOf(mark), mark.points.length)),
  ];
  const labels = placeLabels(lens, marks, fontSize, [...taken, ...rings], ink);
  return (
    <>
      {marks.map((mark, m) => (
        <Shape key={m} lens={lens} mark={mark} />
      ))}
      {labels.map(({ text, anchor, centre, half, hasLeader }, i) => {
        const edge = anchor.map((at, a) => clamp(at, centre[a] - half[a], centre[a] + half[a]));
        return (
          <g key={i} className={styles.label}>
            {hasLeader && <path d={`M${anchor.join(' ')}L${edge.join(' ')}`} />}
            <text transform={translate(centre)} fontSize={fontSize}>
              {text}
            </text>
          </g>
        );
      })}
    </>
  );
}
