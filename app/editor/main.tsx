import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './ui/theme.css';
import { listenForShortcuts } from './commands.ts';
import { openFromCommandLine } from './files/opening.ts';
import { App } from './shell/App.tsx';
import { keepViewCurrent } from './store/watch.ts';
import { askAhead } from './store/ahead.ts';

keepViewCurrent();
askAhead();
listenForShortcuts();
void openFromCommandLine();

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
