import type { Plugin } from 'vite';

const idle = (...methods: string[]) => methods.map((name) => `${name}() {}`).join(' ');

/** What stands in for each of the renderer's parts, by module: just what a frame of lines calls. */
const STAND_INS: Readonly<Record<string, string>> = {
  DFGLUTData: 'export function getDFGLUT() {}',
  WebGLEnvironments: `export class WebGLEnvironments { get() { return null; } ${idle('dispose')} }`,
  WebGLMorphtargets: 'export class WebGLMorphtargets {}',
  WebGLOutput: 'export class WebGLOutput {}',
  WebGLShadowMap: `export class WebGLShadowMap { enabled = false; ${idle('render')} }`,
  WebGLTextures: `export class WebGLTextures {
    ${idle('getTextureUnits', 'setTextureUnits', 'resetTextureUnits', 'dispose')}
  }`,
  WebXRManager: `export class WebXRManager {
    enabled = false;
    isPresenting = false;
    ${idle('addEventListener', 'removeEventListener', 'setAnimationLoop', 'dispose')}
    ${idle('getEnvironmentBlendMode')}
  }`,
};

/** Every fragment shader begins with this chunk. */
const KEPT_CHUNK = 'colorspace_pars_fragment';

/**
 * The viewport draws lines with shaders of its own, but three's renderer always carries textures,
 * shadows, XR and the shaders of its built-in materials. This builds three without them, so
 * whoever needs one must take it off this list.
 */
export function linesOnlyThree(): Plugin {
  return {
    name: 'lines-only-three',
    apply: 'build',
    config: () => ({
      resolve: { alias: [{ find: /^three$/, replacement: 'three/src/Three.js' }] },
    }),
    load: {
      filter: { id: /three[\\/]src[\\/]renderers[\\/]/ },
      handler(id) {
        const [, name, isShader] = /(\w+)(\.glsl)?\.js$/.exec(id)!;
        if (!isShader) return STAND_INS[name];
        if (name !== KEPT_CHUNK)
          return "export default ''; export const vertex = '', fragment = '';";
      },
    },
  };
}
