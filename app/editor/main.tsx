import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './ui/theme.css';
import { listenForShortcuts } from './commands.ts';
import { watchForChanges } from './files/showing.ts';
import { keepSurveyCurrent } from './files/survey.ts';
import { keepLibraryCurrent } from './layouts/library.ts';
import { App } from './shell/App.tsx';
import { workOffline } from './shell/offline.ts';
import { restartWorkerOnDeath } from './shell/restart.ts';
import { resumeWork } from './storage/resume.ts';
import { askAhead } from './store/ahead.ts';
import { setState } from './store/store.ts';
import { keepViewCurrent } from './store/watch.ts';

restartWorkerOnDeath();
keepViewCurrent();
keepLibraryCurrent();
keepSurveyCurrent();
watchForChanges();
askAhead();
listenForShortcuts();
void resumeWork().then(() => setState({ isResumed: true }));
workOffline();

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
