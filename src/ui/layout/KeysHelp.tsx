import { Keyboard } from 'lucide-react';
import { lazy, useEffect, useState } from 'react';
import { IconButton } from '../controls/Button.tsx';
import { Boundary } from './Boundary.tsx';

const KeyList = lazy(async () => ({ default: (await import('./KeyList.tsx')).KeyList }));

const HAS_OWN_KEYS = 'input, textarea, [contenteditable=true], [role=dialog], [role=menu]';

export function KeysHelp() {
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    function onKeyDown({ key, target }: KeyboardEvent) {
      if (key === '?' && !(target as Element).closest(HAS_OWN_KEYS)) setOpen(true);
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
  return (
    <>
      <IconButton
        icon={Keyboard}
        label="Mouse and keys"
        shortcut="?"
        onClick={() => setOpen(true)}
      />
      {isOpen && (
        <Boundary name="list of keys">
          <KeyList onClose={() => setOpen(false)} />
        </Boundary>
      )}
    </>
  );
}
