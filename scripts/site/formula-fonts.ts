import type { Plugin } from 'vite';

/** Upright and italic text, large delimiters, and symbols. */
const USED = /KaTeX_(Main|Math|Size\d|AMS)\b/;

/** Of KaTeX's sixty font files, the site takes the few that formulas use, as woff2 alone. */
export const formulaFonts = (): Plugin => ({
  name: 'formula-fonts',
  enforce: 'pre',
  transform: {
    filter: { id: /katex\/dist\/katex\.css$/ },
    handler: (css) =>
      css.replace(/@font-face\s*\{.*?\}/gs, (face) =>
        // The security policy would refuse a small font that was inlined.
        USED.test(face) ? face.replace(/\.woff2\)[^;]*/, '.woff2?no-inline) format("woff2")') : '',
      ),
  },
});
