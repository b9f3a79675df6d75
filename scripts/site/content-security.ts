import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const require = createRequire(import.meta.url);

/** Radix's select renders one fixed style element, which is allowed by its hash. */
function selectStyleHash(): string {
  const source = readFileSync(require.resolve('@radix-ui/react-select'), 'utf8');
  const [, css] = /__html: `([^`]+)`/.exec(source)!;
  return `'sha256-${createHash('sha256').update(css).digest('base64')}'`;
}

const policy = () =>
  [
    "default-src 'none'",
    "script-src 'self'",
    "worker-src 'self'",
    `style-src 'self' ${selectStyleHash()}`,
    // A PNG is exported by way of an SVG blob.
    "img-src 'self' blob: data:",
    "font-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');

/** CodeMirror adopts its style sheet in a shadow root only, and otherwise writes it inline. */
const ONLY_IN_SHADOW_ROOT = '!root.head && root.adoptedStyleSheets';

/** Puts the policy in the page, and has the libraries that write inline styles do without. */
export function contentSecurity(): Plugin {
  return {
    name: 'content-security',
    apply: 'build',
    config: () => ({
      build: { assetsInlineLimit: 0 },
      resolve: {
        alias: {
          'react-style-singleton': fileURLToPath(new URL('adopted-styles.ts', import.meta.url)),
        },
      },
    }),
    transform: {
      filter: { id: /style-mod[\\/]src/ },
      handler(code) {
        if (!code.includes(ONLY_IN_SHADOW_ROOT)) this.error('style-mod has changed');
        return code.replace(ONLY_IN_SHADOW_ROOT, 'root.adoptedStyleSheets');
      },
    },
    transformIndexHtml: (html) =>
      html.replace(
        /<meta charset[^>]*>/,
        (charset) =>
          `${charset}\n    <meta http-equiv="Content-Security-Policy" content="${policy()}" />`,
      ),
  };
}
