import { writeDocument } from '../../state/format/document.ts';
import { useScene } from '../../state/scene.ts';
import { download, stemOf } from '../export/download.ts';
import { currentView } from './scene-view.ts';

export const currentDocument = () => writeDocument(useScene.getState(), currentView());

export const saveDocument = (programName: string, document: object): void =>
  download(`${stemOf(programName)}.cornerlab.json`, `${JSON.stringify(document, null, 2)}\n`);

export const saveSceneFile = (): void =>
  saveDocument(useScene.getState().fileName, currentDocument());
