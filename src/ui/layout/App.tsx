import { Tooltip } from 'radix-ui';
import { useEffect } from 'react';
import { Caption } from '../files/Caption.tsx';
import { FileDrop } from '../files/FileDrop.tsx';
import { LessonSlot } from '../lessons/LessonSlot.tsx';
import { Update } from '../offline/Update.tsx';
import { StorageNotice } from '../scenes/StorageNotice.tsx';
import styles from './App.module.css';
import { Desk } from './Desk.tsx';
import { isStacked, scrolls, useDisplay } from './display.ts';
import { listenForDisplayKeys } from './display-keys.ts';
import { Header } from './Header.tsx';
import { Stack } from './Stack.tsx';

export function App() {
  const stacks = useDisplay(isStacked);
  const isScrolled = useDisplay(scrolls);
  useEffect(() => listenForDisplayKeys(), []);
  return (
    <Tooltip.Provider delayDuration={400} disableHoverableContent>
      <div className={styles.app} data-scrolls={isScrolled}>
        <div>
          <Header />
          <div className={styles.bands}>
            <LessonSlot />
            <StorageNotice />
            <Caption />
          </div>
        </div>
        {stacks ? <Stack /> : <Desk />}
        <FileDrop />
        <Update />
      </div>
    </Tooltip.Provider>
  );
}
