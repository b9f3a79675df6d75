/** A machine from a pasted or dropped configuration. */
import { FolderOpen } from 'lucide-react';
import { useMemo, useRef } from 'react';
import { entryOf } from '../../core/pipeline/catalogue.ts';
import { readConfiguration } from '../../core/pipeline/configuration/configuration.ts';
import { ConfigurationError } from '../../core/pipeline/configuration/sheet.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { asSentence } from '../names.ts';
import {
  endImport,
  importFile,
  type ImportRequest,
  startImport,
  useImportRequest,
} from './import-request.ts';
import { ImportChoices } from './ImportChoices.tsx';
import styles from './Machines.module.css';
import { Readings } from './Readings.tsx';

const SOURCES = [
  ['grbl', 'Send $$ from your sender’s console, and copy all of the answer.'],
  ['Klipper', 'printer.cfg, or the file that holds its [printer] section.'],
  ['LinuxCNC', 'The machine’s INI file, in millimetres or inches.'],
];

function outcomeOf({ text, fileName, refusal }: ImportRequest) {
  if (refusal) return new ConfigurationError(null, refusal);
  if (text.trim() === '' && !fileName) return null;
  try {
    return readConfiguration(text);
  } catch (error) {
    if (error instanceof ConfigurationError) return error;
    throw error;
  }
}

export function ImportDialog() {
  const request = useImportRequest((state) => state.request);
  const outcome = useMemo(() => request && outcomeOf(request), [request]);
  const picker = useRef<HTMLInputElement>(null);
  const editor = useRef<HTMLTextAreaElement>(null);
  if (!request) return null;
  const configuration = outcome instanceof ConfigurationError ? null : outcome;
  const model = configuration && entryOf('feedrate', configuration.controller.id);

  function selectLine(line: number) {
    const area = editor.current!;
    const lines = area.value.split('\n');
    const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
    area.focus();
    area.setSelectionRange(start, start + lines[line - 1].length);
    area.scrollTop = (area.scrollHeight * (line - 1)) / lines.length - area.clientHeight / 2;
  }

  return (
    <Dialog
      title="Import a machine"
      description={request.fileName ?? 'Paste or drop your controller’s configuration.'}
      actions={
        <>
          <Button icon={FolderOpen} onClick={() => picker.current?.click()}>
            Choose a file
          </Button>
          <input
            ref={picker}
            type="file"
            hidden
            onChange={({ target }) => {
              if (target.files?.[0]) void importFile(target.files[0]);
              target.value = '';
            }}
          />
        </>
      }
      closeLabel="Close the import"
      size={[1000, 660]}
      focus="textarea"
      onClose={endImport}
    >
      <div className={styles.panes}>
        <textarea
          ref={editor}
          aria-label="Configuration"
          placeholder={'$11=0.010\n$110=5000.000\n$120=400.000\n…'}
          wrap="off"
          data-typing
          spellCheck={false}
          value={request.text}
          onChange={({ target }) => startImport({ text: target.value })}
        />
        <section aria-label="What was read" tabIndex={0}>
          {outcome === null &&
            SOURCES.map(([name, advice]) => (
              <div key={name}>
                <h3>{name}</h3>
                <p className={styles.note}>{advice}</p>
              </div>
            ))}
          {outcome instanceof ConfigurationError && (
            <div role="alert">
              <h3>No machine was read</h3>
              <p className={styles.fault}>
                {outcome.line !== null && (
                  <button type="button" onClick={() => selectLine(outcome.line!)}>
                    Line {outcome.line}:
                  </button>
                )}{' '}
                {asSentence(outcome.message)}
              </p>
            </div>
          )}
          {configuration && model && (
            <>
              <h3 aria-live="polite">A {model.name} configuration</h3>
              <Readings {...configuration} />
              <p className={styles.note}>Left out of the model: {model.leavesOut}</p>
            </>
          )}
        </section>
      </div>
      {configuration && <ImportChoices {...configuration} />}
    </Dialog>
  );
}
