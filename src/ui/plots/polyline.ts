/** How far a point that is left out may lie from the line, in pixels. */
const TOLERANCE = 0.12;

/** All of a canvas that the plots use. An export writes it as SVG. */
export type Surface = Pick<
  CanvasRenderingContext2D,
  | 'fillStyle'
  | 'strokeStyle'
  | 'lineJoin'
  | 'lineWidth'
  | 'globalAlpha'
  | 'setLineDash'
  | 'save'
  | 'restore'
  | 'beginPath'
  | 'moveTo'
  | 'lineTo'
  | 'rect'
  | 'arc'
  | 'clearRect'
  | 'fillRect'
> & { clip(): void; fill(): void; stroke(): void };

/** A canvas line from left to right that leaves out the points on straight runs: most of them. */
export class Polyline {
  private readonly context: Surface;
  private isDown = false;
  /** The last point drawn to, the last one given, and the slopes that pass all those between. */
  private anchorX = 0;
  private anchorY = 0;
  private x = 0;
  private y = 0;
  private least = -Infinity;
  private most = Infinity;

  constructor(context: Surface) {
    this.context = context;
    context.beginPath();
  }

  add(x: number, y: number): void {
    const slope = (y - this.anchorY) / (x - this.anchorX);
    if (!this.isDown) {
      this.context.moveTo(x, y);
      this.anchor(x, y);
      this.isDown = true;
    } else if (!(slope >= this.least && slope <= this.most)) {
      this.context.lineTo(this.x, this.y);
      this.anchor(this.x, this.y);
    }
    const run = x - this.anchorX;
    if (run > 0) {
      this.least = Math.max(this.least, (y - this.anchorY - TOLERANCE) / run);
      this.most = Math.min(this.most, (y - this.anchorY + TOLERANCE) / run);
    } else if (y !== this.anchorY) {
      this.context.lineTo(x, y);
      this.anchor(x, y);
    }
    this.x = x;
    this.y = y;
  }

  lift(): void {
    if (this.isDown) this.context.lineTo(this.x, this.y);
    this.isDown = false;
  }

  stroke(): void {
    this.lift();
    this.context.stroke();
  }

  private anchor(x: number, y: number): void {
    this.anchorX = x;
    this.anchorY = y;
    this.least = -Infinity;
    this.most = Infinity;
  }
}
