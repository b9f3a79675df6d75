/** Pictures as SVG text, with plain attributes that any drawing program reads. */
import type { Palette } from '../theme/palette.ts';

export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly title: string;
  readonly palette: Palette;
  readonly body: string;
}

type Attributes = Readonly<Record<string, string | number | undefined>>;

const FONT = { family: 'Inter, Helvetica, Arial, sans-serif', size: 12 };
/** Pixels of a PNG for each of the picture's. */
const PNG_SCALE = 2;

export const hundredths = (pixels: number): number => Math.round(100 * pixels) / 100;

/** XML has no way to write most control characters, nor half a surrogate pair. */
export const escaped = (text: string): string =>
  text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);

/** `content` is markup. */
export function element(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined
      ? ''
      : ` ${key}="${typeof value === 'number' ? hundredths(value) : escaped(value)}"`,
  );
  return `<${name}${written.join('')}${content ? `>${content}</${name}>` : '/>'}\n`;
}

/** `y` is the middle of the line. */
export const label = (text: string, x: number, y: number, attributes: Attributes = {}): string =>
  element('text', { x, y: y + 4, ...attributes }, escaped(text));

export const rule = (x1: number, y1: number, x2: number, y2: number, attributes: Attributes) =>
  element('line', { x1, y1, x2, y2, ...attributes });

let ruler: CanvasRenderingContext2D | null = null;

/** With room to spare, since the reader may have other fonts. */
function widthOf(text: string): number {
  ruler ??= document.createElement('canvas').getContext('2d')!;
  ruler.font = `${FONT.size}px ${FONT.family}`;
  return 1.05 * ruler.measureText(text).width;
}

export interface LegendEntry {
  readonly text: string;
  readonly mark?: 'line' | 'dashed' | 'block' | 'arrow';
  /** Several make a ramp. */
  readonly colours?: readonly string[];
}

const ROW = 18;

function markOf({ mark, colours = [] }: LegendEntry, x: number, y: number): [string, number] {
  const [colour] = colours;
  if (colours.length > 1) {
    const stops = colours.map((stop, i) =>
      element('stop', { offset: i / (colours.length - 1), 'stop-color': stop }),
    );
    const bar = element('rect', { x, y: y - 4, width: 90, height: 8, fill: 'url(#ramp)' });
    return [element('linearGradient', { id: 'ramp' }, stops.join('')) + bar, 96];
  }
  if (mark === 'block')
    return [element('rect', { x, y: y - 4, width: 12, height: 8, fill: colour }), 17];
  if (mark === 'arrow') return [element('path', { d: `M${x} ${y + 4}h8l-4-8z`, fill: colour }), 13];
  const dashes = mark === 'dashed' ? '4 3' : undefined;
  const line = rule(x, y, x + 18, y, {
    stroke: colour,
    'stroke-width': 2,
    'stroke-dasharray': dashes,
  });
  return mark ? [line, 23] : ['', 0];
}

/** In as many rows as it takes. */
export function legend(entries: readonly LegendEntry[], left: number, top: number, width: number) {
  let [x, y, body] = [left, top + ROW / 2, ''];
  for (const entry of entries) {
    const size = markOf(entry, 0, 0)[1] + widthOf(entry.text);
    if (x > left && x + size > left + width) [x, y] = [left, y + ROW];
    const [mark, indent] = markOf(entry, x, y);
    body += mark + label(entry.text, x + indent, y);
    x += size + 14;
  }
  return { body, bottom: entries.length > 0 ? y + ROW / 2 : top };
}

export function asSvg({ width, height, title, palette, body }: Picture): Blob {
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': FONT.family,
    'font-size': FONT.size,
    fill: palette.textMuted,
  };
  const ground = element('rect', { width, height, fill: palette.surface });
  const svg = element('svg', root, element('title', {}, escaped(title)) + ground + body);
  return new Blob([svg], { type: 'image/svg+xml' });
}

export async function asPng(picture: Picture): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(asSvg(picture));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = document.createElement('canvas');
  canvas.width = PNG_SCALE * picture.width;
  canvas.height = PNG_SCALE * picture.height;
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error('The browser could not draw a picture this large. Export it as SVG.');
  return png;
}
