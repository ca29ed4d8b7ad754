import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { prefetchProposals } from './actions/prefetch.ts';
import { keepWorkerCurrent } from './actions/watch.ts';
import { listenForShortcuts } from './commands.ts';
import { watchForChanges } from './files/showing.ts';
import { keepVerdictsCurrent } from './files/verdicts.ts';
import { App } from './shell/App.tsx';
import { workOffline } from './shell/offline.ts';
import { restartWorkerOnDeath } from './shell/restart.ts';
import { resumeWork } from './storage/resume.ts';
import './ui/theme.css';

restartWorkerOnDeath();
keepWorkerCurrent();
keepVerdictsCurrent();
watchForChanges();
prefetchProposals();
listenForShortcuts();
resumeWork();
workOffline();
createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
