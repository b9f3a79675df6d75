import { withRoom } from '../../../core/math/columns.ts';

/** As fine as SVG path data needs to be. */
export const tenths = (pixels: number): number => Math.round(10 * pixels) / 10;

/** Runs of straight segments on the screen, in columns that are reused from frame to frame. */
export class Polyline {
  count = 0;
  x = new Float64Array(64);
  y = new Float64Array(64);
  /** Where each vertex lies on the chain it came from. */
  place = new Float64Array(64);
  /** 1 where a segment leads to the vertex from the one before. */
  joined = new Uint8Array(64);

  clear(): this {
    this.count = 0;
    return this;
  }

  /** Continues the last run if that ends at `from`, and otherwise starts another. */
  addSegment(x0: number, y0: number, from: number, x1: number, y1: number, to: number): void {
    if (this.count === 0 || this.place[this.count - 1] !== from) this.addVertex(x0, y0, from, 0);
    this.addVertex(x1, y1, to, 1);
  }

  /** As the `d` of an SVG path. */
  toPathData(): string {
    let data = '';
    for (let k = 0; k < this.count; k++) {
      data += `${this.joined[k] ? 'L' : 'M'}${tenths(this.x[k])} ${tenths(this.y[k])}`;
    }
    return data;
  }

  private addVertex(x: number, y: number, place: number, joined: number): void {
    const i = this.count++;
    if (i === this.x.length) {
      this.x = withRoom(this.x, i + 1);
      this.y = withRoom(this.y, i + 1);
      this.place = withRoom(this.place, i + 1);
      this.joined = withRoom(this.joined, i + 1);
    }
    this.x[i] = x;
    this.y[i] = y;
    this.place[i] = place;
    this.joined[i] = joined;
  }
}
