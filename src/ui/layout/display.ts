/** How the page is laid out on this screen. It is the reader's own, so no scene holds any of it. */
import { create } from 'zustand';
import { isEmbedded } from '../../state/route.ts';

export const PANES = {
  program: 'G-code',
  viewport: 'Path',
  loupe: 'Loupe',
  scoreboard: 'Scores',
  plots: 'Plots',
  settings: 'Settings',
} as const;

export type PaneName = keyof typeof PANES;

export interface Display {
  readonly isPresenting: boolean;
  /** The panel that fills the window. */
  readonly solo: PaneName | null;
  /** Window pixels to a panel's pixel. Panels measure and draw in their own. */
  readonly zoom: number;
  /** The last two stack the panels on a page that scrolls. */
  readonly shape: 'wide' | 'narrow' | 'stacked' | 'phone';
}

/** The room, in the panels' pixels, that presenter mode zooms the window down to. */
const PRESENTED = { width: 820, height: 700, leastZoom: 1.25 };
/** How much thicker lines are while presenting, on top of the zoom. */
const PRESENTED_WEIGHT = 1.4;

export function fitDisplay(width: number, height: number, isPresenting: boolean) {
  const fitting = Math.min(width / PRESENTED.width, height / PRESENTED.height);
  const zoom = isPresenting ? Math.max(PRESENTED.leastZoom, Math.floor(4 * fitting) / 4) : 1;
  const shape: Display['shape'] =
    width < 600
      ? 'phone'
      : width < 900 || height < 500
        ? 'stacked'
        : width / zoom < 1150
          ? 'narrow'
          : 'wide';
  return { zoom, shape };
}

export const useDisplay = create<Display>(() => ({
  isPresenting: false,
  solo: null,
  zoom: 1,
  shape: 'wide',
}));

export const isStacked = ({ shape }: Display): boolean => shape === 'stacked' || shape === 'phone';

export const scrolls = (display: Display): boolean =>
  isStacked(display) && !display.solo && !isEmbedded;

export const lineWeight = ({ isPresenting }: Display): number =>
  isPresenting ? PRESENTED_WEIGHT : 1;

/** A length in the window, such as a pointer's travel, in the panels' pixels. */
export const unzoomed = (length: number): number => length / useDisplay.getState().zoom;

/** A canvas's pixels to a panel's pixel. */
export const usePixelRatio = (): number => devicePixelRatio * useDisplay(({ zoom }) => zoom);

export const showSolo = (solo: PaneName | null): void => useDisplay.setState({ solo });

/** Brings a panel into sight, wherever the layout has put it. */
export function revealPane(name: PaneName): void {
  const display = useDisplay.getState();
  const pane = document.querySelector(`[data-pane=${name}]`);
  if (scrolls(display)) pane?.scrollIntoView();
  else if (display.solo || pane?.clientWidth === 0) showSolo(name);
}

function refit(isPresenting = useDisplay.getState().isPresenting): void {
  const fit = fitDisplay(innerWidth, innerHeight, isPresenting);
  const { dataset, style } = document.documentElement;
  dataset.presenting = String(isPresenting);
  style.setProperty('--zoom', String(fit.zoom));
  useDisplay.setState({ isPresenting, ...fit });
  style.setProperty('--weight', String(lineWeight(useDisplay.getState())));
}

export function followWindow(): void {
  refit();
  addEventListener('resize', () => refit());
}

export function togglePresenting(): void {
  const isPresenting = !useDisplay.getState().isPresenting;
  refit(isPresenting);
  // Where the browser refuses the whole screen, presenting goes on in its window.
  if (isPresenting) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) void document.exitFullscreen();
}
