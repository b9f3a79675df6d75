import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { startPlanning } from './state/planning.ts';
import { isEmbedded } from './state/route.ts';
import { openFirstScene } from './ui/scenes/start.ts';
import { keepThemeChoice } from './ui/scenes/theme-choice.ts';
import { followTheme } from './ui/theme/apply-theme.ts';
import { App } from './ui/layout/App.tsx';
import { followWindow } from './ui/layout/display.ts';

async function start(): Promise<void> {
  if (!isEmbedded) keepThemeChoice();
  followTheme();
  followWindow();
  await openFirstScene();
  startPlanning();
  const Page = isEmbedded ? (await import('./ui/scenes/Embed.tsx')).Embed : App;
  createRoot(document.getElementById('root')!).render(
    <StrictMode>
      <Page />
    </StrictMode>,
  );
}

void start();
