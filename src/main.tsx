import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { startPlanning } from './state/planning.ts';
import { followTheme } from './ui/theme/apply-theme.ts';
import { App } from './ui/layout/App.tsx';

followTheme();
startPlanning();

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
