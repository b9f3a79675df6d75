/** Takes the plots' canvas calls and writes them as SVG, so that screen and file share one painter. */
import type { Surface } from '../plots/polyline.ts';
import { element, hundredths } from './svg.ts';

const at = (x: number, y: number) => `${hundredths(x)} ${hundredths(y)}`;

export class SvgContext implements Surface {
  fillStyle: Surface['fillStyle'] = '';
  strokeStyle: Surface['strokeStyle'] = '';
  lineJoin: CanvasLineJoin = 'miter';
  lineWidth = 1;
  globalAlpha = 1;
  body = '';
  private dashes: string | undefined;
  private clipPath: string | undefined;
  private path = '';
  private clips = 0;
  private readonly saved: object[] = [];
  private readonly id: string;

  /** `id` tells its clip paths from those of the picture's other plots. */
  constructor(id: string) {
    this.id = id;
  }

  save(): void {
    const { fillStyle, strokeStyle, lineJoin, lineWidth, globalAlpha, dashes, clipPath } = this;
    this.saved.push({ fillStyle, strokeStyle, lineJoin, lineWidth, globalAlpha, dashes, clipPath });
  }

  restore(): void {
    Object.assign(this, this.saved.pop());
  }

  clearRect(): void {
    this.body = '';
  }

  setLineDash(dashes: Iterable<number>): void {
    this.dashes = [...dashes].join(' ');
  }

  beginPath(): void {
    this.path = '';
  }

  moveTo(x: number, y: number): void {
    if (Number.isFinite(x + y)) this.path += `M${at(x, y)}`;
  }

  /** A canvas passes over a point that is no number, and starts a path at the first that is. */
  lineTo(x: number, y: number): void {
    if (Number.isFinite(x + y)) this.path += `${this.path ? 'L' : 'M'}${at(x, y)}`;
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.path += `M${at(x, y)}h${hundredths(width)}v${hundredths(height)}h${hundredths(-width)}z`;
  }

  /** The plots draw only whole circles. */
  arc(x: number, y: number, r: number): void {
    const half = (dx: number) => `a${at(r, r)} 0 0 0 ${at(dx, 0)}`;
    if (Number.isFinite(x + y)) this.path += `M${at(x - r, y)}${half(2 * r)}${half(-2 * r)}`;
  }

  clip(): void {
    const id = `${this.id}-${this.clips++}`;
    this.body += element('clipPath', { id }, element('path', { d: this.path }));
    this.clipPath = `url(#${id})`;
  }

  fill(): void {
    if (this.path) this.body += element('path', { d: this.path, ...this.filling() });
  }

  fillRect(x: number, y: number, width: number, height: number): void {
    if (!Number.isFinite(x + y + width + height) || width === 0) return;
    const box = { x, y: Math.min(y, y + height), width, height: Math.abs(height) };
    this.body += element('rect', { ...box, ...this.filling() });
  }

  stroke(): void {
    if (!this.path) return;
    this.body += element('path', {
      d: this.path,
      fill: 'none',
      stroke: String(this.strokeStyle),
      'stroke-width': this.lineWidth,
      'stroke-linejoin': this.lineJoin,
      'stroke-dasharray': this.dashes,
      opacity: this.globalAlpha,
      'clip-path': this.clipPath,
    });
  }

  /** SVG 1.1 has no colours with an alpha. */
  private filling() {
    const colour = String(this.fillStyle);
    const opacity = (this.globalAlpha * parseInt(colour.slice(7) || 'ff', 16)) / 255;
    return { fill: colour.slice(0, 7), opacity, 'clip-path': this.clipPath };
  }
}
