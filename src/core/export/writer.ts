/** Writes the new program's lines, and keeps its modes as the lines that follow expect them. */
import type { Vector } from '../math/vector.ts';
import type { Segment } from './fit.ts';
import type { SourceLine } from './source-lines.ts';

/** How a run's numbers are written. */
export interface Style {
  /** Millimetres in one unit. */
  readonly unit: number;
  /** The zero of its coordinates. */
  readonly origin: Vector;
  readonly isIncremental: boolean;
  readonly hasAbsoluteCentres: boolean;
}

/** Enough to put a run's end back where it was. */
const MOST_DECIMALS = 8;
const LONGEST_NAME = 60;

/** Always with a point, without which a Fanuc counts least increments. */
const formatLength = (value: number) =>
  value
    .toFixed(MOST_DECIMALS)
    .replace(/0+$/, '')
    .replace(/^-0\.$/, '0.');

/**
 * A user's text, fit for a comment. Brackets and line ends would close it, and grbl obeys !, ? and ~
 * and every byte above ASCII even within one.
 */
export const commentSafe = (text: string): string =>
  text.replace(/[^\w .+-]/g, '_').slice(0, LONGEST_NAME);

export class Writer {
  readonly lines: string[] = [];
  /** The modes as the new program has them. Its plane is unknown until a line names one. */
  private motion = -1;
  private normal: number | undefined;
  private label = '';
  private carried = '';

  copy(line: SourceLine): void {
    this.flush();
    const { text, label, motion } = line;
    const needsMotion =
      line.usesMotion && !line.namesMotion && motion >= 0 && motion <= 3 && motion !== this.motion;
    const at = label ? text.indexOf(label) + label.length : 0;
    this.lines.push(
      needsMotion ? `${text.slice(0, at)} G${motion} ${text.slice(at).trim()}`.trim() : text,
    );
    if (line.namesMotion || needsMotion) this.motion = motion;
    if (line.namesPlane) this.normal = line.normal;
  }

  /** Keeps what a rewritten line holds besides its move, for the next move to carry. */
  carry(line: SourceLine): void {
    this.flush();
    this.carried = line.carried;
  }

  /** Gives the next move a rewritten line's N number. */
  name(line: SourceLine): void {
    this.label = line.label;
  }

  move(from: Vector, { end, arc }: Segment, style: Style): void {
    const { unit, origin } = style;
    const written = (p: Vector, a: number) =>
      Number(((p[a] - origin[a]) / unit).toFixed(MOST_DECIMALS));
    const inPlane = [0, 1, 2].filter((a) => arc && a !== arc.normal);
    const words: string[] = [];
    for (let a = 0; a < 3; a++) {
      if (end[a] === from[a] && !inPlane.includes(a)) continue;
      const value = written(end, a) - (style.isIncremental ? written(from, a) : 0);
      words.push('XYZ'[a] + formatLength(value));
    }
    for (const a of inPlane) {
      const value = written(arc!.centre, a) - (style.hasAbsoluteCentres ? 0 : written(from, a));
      words.push('IJK'[a] + formatLength(value));
    }
    this.motion = arc ? (arc.sense > 0 ? 3 : 2) : 1;
    const plane = arc && arc.normal !== this.normal ? `G${19 - arc.normal}` : '';
    this.normal = arc?.normal ?? this.normal;
    this.push(plane, `G${this.motion}`, ...words);
  }

  /** Ends a run in the plane that its last line left. */
  endRun(last: SourceLine): void {
    this.flush();
    if (last.normal === (this.normal ?? 2)) return;
    this.normal = last.normal;
    this.push(`G${19 - last.normal}`);
  }

  private flush(): void {
    if (this.carried) this.push();
  }

  private push(...words: string[]): void {
    this.lines.push([this.label, ...words, this.carried].filter(Boolean).join(' '));
    this.label = this.carried = '';
  }
}
