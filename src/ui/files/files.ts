import { wrap } from 'comlink';
import { create } from 'zustand';
import { DEFAULT_TOLERANCE } from '../../core/pipeline/plan.ts';
import { asSceneContenders } from '../../state/contenders.ts';
import { openScene } from '../../state/open.ts';
import { type Scene, useScene } from '../../state/scene.ts';
import { focusContender, select, useView } from '../../state/view.ts';
import type { DecodeFile } from './decode.worker.ts';
import { type Example, EXAMPLES } from './examples.ts';

/** The name of the file being read, and why the last one was refused. */
export const useOpening = create<{ opening: string | null; refusal: string | null }>(() => ({
  opening: null,
  refusal: null,
}));

let decoder: Worker | null = null;

function stopDecoding(refusal: string | null = null): void {
  decoder?.terminate();
  decoder = null;
  useOpening.setState({ opening: null, refusal });
}

/** One undo step. What was named by the old program's lines goes with it. */
export function openProgram(
  fileName: string,
  text: string,
  tolerance: number,
  rest: Partial<Scene> = {},
): void {
  stopDecoding();
  openScene({ fileName, text, tolerance, ...rest });
}

export function openExample(example: Example): void {
  const { fileName, tolerance, corner, machine, comparison, write } = example;
  const contenders = comparison && asSceneContenders(comparison.contenders);
  openProgram(fileName, write(), tolerance, {
    ...(machine && { machine }),
    ...(contenders && { contenders }),
  });
  if (contenders) {
    focusContender(contenders[0].key);
    useView.setState({ plots: comparison.plots, plotMode: 'plots' });
  } else select({ line: corner });
}

/** An example's tolerance is there to be seen, and would spoil a real part. The user's own stays. */
function toleranceForFile(): number {
  const { fileName, tolerance, example } = useScene.getState();
  const isExample =
    example?.tolerance === tolerance ||
    EXAMPLES.some((e) => e.fileName === fileName && e.tolerance === tolerance);
  return isExample ? DEFAULT_TOLERANCE : tolerance;
}

/** A file that is refused changes nothing. If another is opened meanwhile, that one wins. */
export async function openFile(file: File): Promise<void> {
  stopDecoding();
  useOpening.setState({ opening: file.name });
  const refuse = (reason: string) => stopDecoding(`${file.name} was not opened. ${reason}`);
  const worker = new Worker(new URL('./decode.worker.ts', import.meta.url), { type: 'module' });
  decoder = worker;
  worker.onerror = () => refuse('The file reader could not be started. Try again.');
  try {
    const text = await wrap<DecodeFile>(worker)(file);
    // Taking a long text in and handing it on are each a task's worth of copying.
    await new Promise((resume) => setTimeout(resume));
    if (decoder === worker) openProgram(file.name, text, toleranceForFile());
  } catch (error) {
    refuse((error as Error).message);
  }
}

export function saveProgram(): void {
  const { text, fileName } = useScene.getState();
  const link = document.createElement('a');
  // As text/plain, some browsers would add .txt to the name.
  link.href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
