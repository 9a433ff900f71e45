import type { JSX } from 'react';
import { openDialog } from '../app';
import { Button } from '../views/common';
import { ScaleSwitch } from '../views/settings/ScaleSwitch';
import { chooseTheme, useTheme } from './appearance';
import logo from './logo.svg';
import { HEADER_END, HEADER_START } from './registry';
import { Slot } from './Slot';

function ThemeSwitch(): JSX.Element {
  const other = useTheme() === 'dark' ? 'light' : 'dark';
  return (
    <Button
      variant="quiet"
      icon={other === 'dark' ? 'moon' : 'sun'}
      label={`Switch to the ${other} theme`}
      onClick={() => chooseTheme(other)}
    />
  );
}

export function Header(): JSX.Element {
  return (
    <header className="header">
      <h1>
        <img src={logo} alt="" />
        Camlscope
      </h1>
      <Slot views={HEADER_START} />
      <div className="header-end">
        <ScaleSwitch />
        <Button
          variant="quiet"
          icon="settings"
          title="Settings"
          onClick={() => openDialog('settings')}
        >
          <span className="header-label">Settings</span>
        </Button>
        <Slot views={HEADER_END} />
        <ThemeSwitch />
        <Button
          variant="quiet"
          icon="keyboard"
          label="Keyboard shortcuts"
          onClick={() => openDialog('help')}
        />
      </div>
    </header>
  );
}
