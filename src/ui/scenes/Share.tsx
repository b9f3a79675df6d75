import { Check, Copy, Download } from 'lucide-react';
import { useRef, useState } from 'react';
import { formatCount } from '../../core/gcode/limits.ts';
import { SCENE_LIMITS } from '../../state/format/limits.ts';
import { changeScene, useScene } from '../../state/scene.ts';
import { Button } from '../controls/Button.tsx';
import { saveSceneFile } from './scene-file.ts';
import styles from './Scenes.module.css';
import { currentLink, embedCode, useLink } from './use-link.ts';

/** Some mail, chat and course systems cut a link that is longer. */
const SAFE_LINK_CHARACTERS = 2000;

interface CopyFieldProps {
  name: string;
  link: string;
  /** What to copy, given the link. */
  write(link: string): string;
}

function CopyField({ name, link, write }: CopyFieldProps) {
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<string | null>(null);
  const [isRefused, setIsRefused] = useState(false);
  async function copy() {
    const latest = currentLink();
    if (latest === null) return;
    try {
      await navigator.clipboard.writeText(write(latest));
      setCopied(latest);
    } catch {
      input.current?.select();
      setIsRefused(true);
    }
  }
  const isCopied = copied === link;
  return (
    <>
      <div className={styles.copy}>
        <input
          ref={input}
          readOnly
          aria-label={`The ${name}`}
          value={write(link)}
          onFocus={({ target }) => target.select()}
        />
        <Button outlined icon={isCopied ? Check : Copy} onClick={copy} aria-live="polite">
          {isCopied ? 'Copied' : `Copy ${name}`}
        </Button>
      </div>
      {isRefused && (
        <p role="status" className={styles.caution}>
          The browser did not allow copying. The {name} is selected: copy it yourself.
        </p>
      )}
    </>
  );
}

export function Share() {
  const notes = useScene((scene) => scene.notes);
  const fileName = useScene((scene) => scene.fileName);
  const link = useLink();
  return (
    <div className={styles.sheet}>
      <label className={styles.part}>
        <b>Notes</b>
        <textarea
          rows={4}
          maxLength={SCENE_LIMITS.noteCharacters}
          placeholder="What to look for, or to try. Shown above the scene, as plain text."
          value={notes}
          onChange={({ target }) => changeScene({ notes: target.value }, 'notes')}
        />
      </label>
      {link === null ? (
        <p role="status" className={styles.caution}>
          This scene is too large for a link, which holds {formatCount(SCENE_LIMITS.linkCharacters)}{' '}
          characters. Save the scene file and send that.
        </p>
      ) : (
        <>
          <div className={styles.part}>
            <b>Link</b>
            <CopyField name="link" link={link} write={(address) => address} />
            <p>
              The link holds the whole scene. Nothing is uploaded.
              {link.length > SAFE_LINK_CHARACTERS &&
                ` At ${formatCount(link.length)} characters, some mail and chat programs may cut it.`}
            </p>
          </div>
          <div className={styles.part}>
            <b>In a web page</b>
            <CopyField
              name="embed code"
              link={link}
              write={(address) => embedCode(address, fileName)}
            />
          </div>
        </>
      )}
      <div className={styles.foot}>
        <p>A scene file holds the same, at any size.</p>
        <Button outlined icon={Download} onClick={saveSceneFile}>
          Save scene file
        </Button>
      </div>
    </div>
  );
}
