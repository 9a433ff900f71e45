import './views/common/styles.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { autosave, createRunStore, followLayout, loadDrafts, RunProvider } from './app';
import { keepForOffline } from './offline/register';
import { App } from './shell/App';
import { followAppearance } from './shell/appearance';
import { launch } from './shell/launch';

const store = createRunStore();
followAppearance();
followLayout();
loadDrafts();
autosave(store);
void launch(store).then(keepForOffline);

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <RunProvider store={store}>
      <App />
    </RunProvider>
  </StrictMode>,
);
