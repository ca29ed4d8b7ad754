import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './ui/theme.css';
import { askAhead } from './actions/ahead.ts';
import { keepWorkerCurrent } from './actions/watch.ts';
import { listenForShortcuts } from './commands.ts';
import { watchForChanges } from './files/showing.ts';
import { keepSurveyCurrent } from './files/survey.ts';
import { App } from './shell/App.tsx';
import { workOffline } from './shell/offline.ts';
import { restartWorkerOnDeath } from './shell/restart.ts';
import { resumeWork } from './storage/resume.ts';

restartWorkerOnDeath();
keepWorkerCurrent();
keepSurveyCurrent();
watchForChanges();
askAhead();
listenForShortcuts();
resumeWork();
workOffline();
createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
