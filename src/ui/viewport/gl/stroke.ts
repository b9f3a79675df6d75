/**
 * Screen polylines as three.js objects. A segment is one plain quad whose edges the shader smooths,
 * because instancing and multisampling are both slow where WebGL runs in software.
 */
import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  DynamicDrawUsage,
  Group,
  LineSegments,
  Mesh,
  ShaderMaterial,
  Sphere,
} from 'three';
import type { Rgb } from '../colour.ts';
import type { Polyline } from '../space/polyline.ts';

/** How a polyline is drawn. Places are those of its vertices, and lengths are in pixels. */
export interface Pen {
  /** Of the segment that starts at `place`; 0 leaves it out. */
  width(place: number): number;
  /** At `place`, which is one end of the segment between `from` and `to`. */
  colour(place: number, from: number, to: number): Rgb;
  readonly dash?: number;
}

/** With more vertices than this, a narrow stroke is drawn as hairlines, which cost far less. */
const HAIRLINES_FROM = 6000;
const WIDEST_HAIRLINE = 4;

const vertexShader = /* glsl */ `
  attribute vec4 local;
  attribute vec4 ink;
  varying vec4 vLocal;
  varying vec4 vInk;
  uniform vec2 size;
  void main() {
    vLocal = local;
    vInk = ink;
    gl_Position = vec4(2.0 * position.x / size.x - 1.0, 1.0 - 2.0 * position.y / size.y, 0.0, 1.0);
  }`;

// vLocal holds the distances along and across the segment, its length and its half width.
const fragmentShader = /* glsl */ `
  varying vec4 vLocal;
  varying vec4 vInk;
  uniform float pixelRatio;
  uniform float dash;
  uniform float hairline;
  void main() {
    float away = length(vec2(vLocal.x - clamp(vLocal.x, 0.0, vLocal.z), vLocal.y));
    float cover = max(hairline, clamp((vLocal.w - away) * pixelRatio + 0.5, 0.0, 1.0));
    float inDash = step(mod(max(vLocal.x, 0.0), 2.0 * dash), dash);
    gl_FragColor = vec4(vInk.rgb, cover * inDash);
  }`;

const SOLID = 1e9;
const QUAD = [0, 1, 2, 2, 1, 3];

/** How far past a joint a quad must reach to fill the outside of the turn, in half widths. */
function overhang({ x, y, joined, count }: Polyline, vertex: number): number {
  if (!joined[vertex] || vertex + 1 === count || !joined[vertex + 1]) return 1;
  const ax = x[vertex] - x[vertex - 1];
  const ay = y[vertex] - y[vertex - 1];
  const bx = x[vertex + 1] - x[vertex];
  const by = y[vertex + 1] - y[vertex];
  const along = ax * bx + ay * by;
  return along > 0 ? Math.min(1, Math.abs(ax * by - ay * bx) / along) : 1;
}

export class Stroke extends Group {
  private readonly uniforms = {
    size: { value: [1, 1] },
    pixelRatio: { value: 1 },
    dash: { value: SOLID },
    hairline: { value: 0 },
  };
  private readonly material = new ShaderMaterial({
    vertexShader,
    fragmentShader,
    uniforms: this.uniforms,
    transparent: true,
    depthTest: false,
    depthWrite: false,
    side: DoubleSide,
    forceSinglePass: true,
  });
  private readonly quads = new Mesh(new BufferGeometry(), this.material);
  private readonly hairlines = new LineSegments(this.quads.geometry, this.material);
  private positions = new Float32Array(0);
  private locals = new Float32Array(0);
  private inks = new Uint8Array(0);
  private vertices = 0;

  constructor() {
    super();
    for (const object of [this.quads, this.hairlines]) {
      object.frustumCulled = false;
      object.visible = false;
      this.add(object);
    }
  }

  setScreen(width: number, height: number, pixelRatio: number): void {
    this.uniforms.size.value = [width, height];
    this.uniforms.pixelRatio.value = pixelRatio;
  }

  draw(line: Polyline, pen: Pen): void {
    const { x, y, place, joined, count } = line;
    const isHairline = count > HAIRLINES_FROM && pen.width(place[count >>> 1]) <= WIDEST_HAIRLINE;
    this.reserve(count * (isHairline ? 2 : 4));
    this.vertices = 0;
    for (let k = 1; k < count; k++) {
      const half = joined[k] ? pen.width(place[k - 1]) / 2 : 0;
      if (half === 0) continue;
      const length = Math.sqrt((x[k] - x[k - 1]) ** 2 + (y[k] - y[k - 1]) ** 2);
      const tx = length > 0 ? (x[k] - x[k - 1]) / length : 1;
      const ty = length > 0 ? (y[k] - y[k - 1]) / length : 0;
      for (let end = 0; end < 2; end++) {
        const v = k - 1 + end;
        const ink = pen.colour(place[v], place[k - 1], place[k]);
        if (isHairline) {
          this.addVertex(x[v], y[v], end * length, 0, length, half, ink);
          continue;
        }
        const across = half + 0.5;
        const beyond = (2 * end - 1) * (across * overhang(line, v) + 0.1);
        const cx = x[v] + beyond * tx;
        const cy = y[v] + beyond * ty;
        const along = end * length + beyond;
        this.addVertex(cx - across * ty, cy + across * tx, along, across, length, half, ink);
        this.addVertex(cx + across * ty, cy - across * tx, along, -across, length, half, ink);
      }
    }
    this.uniforms.dash.value = pen.dash ?? SOLID;
    this.uniforms.hairline.value = Number(isHairline);
    this.upload(isHairline);
  }

  erase(): void {
    this.quads.visible = this.hairlines.visible = false;
  }

  override dispose(): void {
    super.dispose();
    this.quads.geometry.dispose();
    this.hairlines.geometry.dispose();
    this.material.dispose();
  }

  private addVertex(
    x: number,
    y: number,
    along: number,
    across: number,
    length: number,
    half: number,
    ink: Rgb,
  ): void {
    const { positions, locals, inks } = this;
    const i = this.vertices++;
    positions[3 * i] = x;
    positions[3 * i + 1] = y;
    locals[4 * i] = along;
    locals[4 * i + 1] = across;
    locals[4 * i + 2] = length;
    locals[4 * i + 3] = half;
    inks[4 * i] = ink >>> 16;
    inks[4 * i + 1] = ink >>> 8;
    inks[4 * i + 2] = ink;
  }

  private upload(isHairline: boolean): void {
    const { quads, hairlines, vertices } = this;
    quads.visible = vertices > 0 && !isHairline;
    hairlines.visible = vertices > 0 && isHairline;
    if (vertices === 0) return;
    quads.geometry.setDrawRange(0, 1.5 * vertices);
    hairlines.geometry.setDrawRange(0, vertices);
    for (const attribute of Object.values(quads.geometry.attributes) as BufferAttribute[]) {
      attribute.clearUpdateRanges();
      attribute.addUpdateRange(0, vertices * attribute.itemSize);
      attribute.needsUpdate = true;
    }
  }

  private reserve(vertices: number): void {
    if (3 * vertices <= this.positions.length) return;
    const room = 2 ** Math.ceil(Math.log2(Math.max(vertices, 1024)));
    this.positions = new Float32Array(3 * room);
    this.locals = new Float32Array(4 * room);
    this.inks = new Uint8Array(4 * room);
    const attributes = Object.entries({
      position: new BufferAttribute(this.positions, 3),
      local: new BufferAttribute(this.locals, 4),
      ink: new BufferAttribute(this.inks, 4, true),
    });
    for (const object of [this.quads, this.hairlines]) {
      object.geometry.dispose();
      object.geometry = new BufferGeometry();
      // Without one, three would measure every vertex to sort the object by depth.
      object.geometry.boundingSphere = new Sphere();
      for (const [name, attribute] of attributes) {
        object.geometry.setAttribute(name, attribute.setUsage(DynamicDrawUsage));
      }
    }
    const corners = new Uint32Array(1.5 * room);
    for (let i = 0; i < corners.length; i++) corners[i] = 4 * Math.floor(i / 6) + QUAD[i % 6];
    this.quads.geometry.setIndex(new BufferAttribute(corners, 1));
  }
}
