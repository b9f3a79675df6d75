/** Every colour, once. The page gets them as CSS variables; canvas and three read them here. */
import type { BindingKind } from '../../core/feedrate/binding.ts';
import type { AxisName, LimitKind } from '../../core/machine/machine.ts';
import { type Theme, useView } from '../../state/view.ts';

const lightInterface = {
  /** Behind the panels, and in wells such as a segmented control's. */
  page: '#f1f2f4',
  surface: '#ffffff',
  /** Behind the path. */
  stage: '#f8f9fa',
  raised: '#ffffff',
  hover: '#eceef1',
  border: '#dfe2e6',
  borderStrong: '#c3c8cf',
  grid: '#e9ebee',
  gridStrong: '#d3d7dc',
  text: '#1a1e24',
  textMuted: '#515964',
  textFaint: '#606874',
  /** Selection and focus. It is neutral, so that it is never taken for a contender. */
  accent: '#232a34',
  onAccent: '#ffffff',
  selected: '#e4e8ee',
  programmed: '#3d4550',
  rapid: '#98a0ab',
  band: '#8793a5',
  pass: '#17754a',
  warning: '#8a5b00',
  fail: '#c22f2f',
  syntaxCode: '#2b5797',
  syntaxFeed: '#8a5320',
  syntaxLogic: '#74479b',
};

export type Palette = Readonly<typeof lightInterface> & {
  /** By a contender's slot. After Okabe and Ito, so that colour-blind users can tell them apart. */
  readonly contenders: readonly string[];
  readonly axes: Readonly<Record<AxisName, string>>;
  readonly limits: Readonly<Record<LimitKind | BindingKind, string>>;
  /** From low to high, for speed and curvature. Lightness changes steadily along it. */
  readonly ramp: readonly string[];
};

export const PALETTES: Readonly<Record<Theme, Palette>> = {
  light: {
    ...lightInterface,
    contenders: ['#dd8a00', '#0a6cba', '#009a70', '#c9609f', '#4aaee3', '#973a00'],
    axes: { X: '#d2492a', Y: '#2a9d8f', Z: '#3b5bdb', A: '#b58900', B: '#a64ca6', C: '#5c6b7a' },
    limits: {
      none: '#d3d7dc',
      feed: '#8b95a3',
      velocity: '#33a7d6',
      acceleration: '#e0663a',
      jerk: '#6f4bc4',
      'chord-error': '#a39a1c',
      'tracking-error': '#c42a8c',
      tolerance: '#a8327d',
    },
    ramp: ['#3b1a6e', '#34568f', '#1f8a8c', '#4cb35f', '#d4b800'],
  },
  dark: {
    page: '#0e1013',
    surface: '#16191d',
    stage: '#111317',
    raised: '#20242a',
    hover: '#262b32',
    border: '#2a2f36',
    borderStrong: '#424952',
    grid: '#22262c',
    gridStrong: '#333941',
    text: '#e6e9ed',
    textMuted: '#aab2bd',
    textFaint: '#949ca8',
    accent: '#dde3ea',
    onAccent: '#14171b',
    selected: '#2b323c',
    programmed: '#bcc4cf',
    rapid: '#69727e',
    band: '#8793a5',
    pass: '#55c98f',
    warning: '#e3b341',
    fail: '#ff7b72',
    syntaxCode: '#8fb4e8',
    syntaxFeed: '#d9ae7e',
    syntaxLogic: '#c3a3e3',
    contenders: ['#f2aa33', '#4f9cf2', '#2ec79a', '#e88cc3', '#b4e1fa', '#e2622d'],
    axes: { X: '#f47a5a', Y: '#4cc9b8', Z: '#7f9bff', A: '#dcb43c', B: '#d387d3', C: '#a3b1bf' },
    limits: {
      none: '#333941',
      feed: '#7f8996',
      velocity: '#5cc3ec',
      acceleration: '#f58559',
      jerk: '#a487f0',
      'chord-error': '#d1c84a',
      'tracking-error': '#f26fc0',
      tolerance: '#e070b4',
    },
    ramp: ['#7a4fc0', '#4679c4', '#25a5a5', '#6ccd5f', '#fbe42a'],
  },
};

export const usePalette = (): Palette => PALETTES[useView((view) => view.theme)];

/** A contender's colour for CSS and SVG, which follows the theme by itself. */
export const contenderColour = (slot: number): string => `var(--contenders-${slot})`;
