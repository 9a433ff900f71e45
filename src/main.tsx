import './views/common/styles.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import {
  autosave,
  createRunStore,
  followLayout,
  loadDrafts,
  loadShapes,
  RunProvider,
  storedKeys,
} from './app';
import { keepForOffline } from './offline/register';
import { App } from './shell/App';
import { followAppearance } from './shell/appearance';
import { launch } from './shell/launch';

async function start(): Promise<void> {
  const isReturning = storedKeys().length > 0;
  if (isReturning) await loadShapes();
  const store = createRunStore();
  followAppearance();
  followLayout();
  loadDrafts();
  autosave(store);
  const launching = launch(store);

  createRoot(document.getElementById('root')!).render(
    <StrictMode>
      <RunProvider store={store}>
        <App />
      </RunProvider>
    </StrictMode>,
  );
  await launching;
  keepForOffline();
  if (!isReturning) await loadShapes();
}

void start();
