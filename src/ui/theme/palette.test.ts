import { expect, test } from 'vitest';
import { PALETTES } from './palette.ts';

/** WCAG 2's relative luminance. */
function luminance(hex) {
  const [r, g, b] = [1, 3, 5]
    .map((at) => parseInt(hex.slice(at, at + 2), 16) / 255)
    .map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

const INKS = ['text', 'textMuted', 'textFaint', 'pass', 'warning', 'fail'];
const GROUNDS = ['page', 'surface', 'stage', 'raised', 'hover', 'selected'];

test.each(['light', 'dark'])('in the %s theme, text has 4.5:1 on every ground', (theme) => {
  for (const ink of [...INKS, 'syntaxCode', 'syntaxFeed', 'syntaxLogic']) {
    for (const ground of GROUNDS) {
      const [a, b] = [ink, ground].map((name) => luminance(PALETTES[theme][name]) + 0.05);
      expect.soft(Math.max(a / b, b / a), `${ink} on ${ground}`).toBeGreaterThanOrEqual(4.5);
    }
  }
});
