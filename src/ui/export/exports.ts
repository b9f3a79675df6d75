/** What the Export menu does. One export runs at a time. */
import { proxy } from 'comlink';
import { ProgramError } from '../../core/gcode/problem.ts';
import type { OnProgress } from '../../core/pipeline/section-plan.ts';
import { askSession, setupOf } from '../../state/planning.ts';
import { useResults } from '../../state/results.ts';
import { useScene } from '../../state/scene.ts';
import { useView } from '../../state/view.ts';
import type { TableRequest } from '../../worker/export/service.ts';
import { counted } from '../names.ts';
import { formatNumber, formatValue, unitOf } from '../units.ts';
import { download, stemOf } from './download.ts';
import { plotTable } from './plot-data.ts';
import { plotsPicture } from './plots-picture.ts';
import { answered, shownContenders } from './sources.ts';
import { type ExportStatus, showStatus } from './status.ts';
import { asPng, asSvg } from './svg.ts';
import { viewportPicture } from './viewport-picture.ts';

interface Export {
  readonly subject: string;
  /** Follows the program's name. The program's own extension is kept unless this has one. */
  readonly suffix: string;
  make(report: OnProgress): Promise<Blob | { content: string; status: ExportStatus }>;
}

/** Each chunk becomes a blob as it comes, which the browser may keep on disk. */
async function table(request: TableRequest, type: string, report: OnProgress): Promise<Blob> {
  const chunks: Blob[] = [];
  const onChunk = (text: string, progress: number) => {
    chunks.push(new Blob([text]));
    report(progress);
  };
  answered(await askSession((session) => session.exportTable(request, proxy(onChunk))));
  return new Blob(chunks, { type });
}

const ofFocused = (kind: 'setpoints' | 'fillets'): TableRequest => ({
  kind,
  keys: [useView.getState().focused],
});

async function smoothed(report: OnProgress) {
  const scene = useScene.getState();
  const { focused, units } = useView.getState();
  const request = {
    text: scene.text,
    name: scene.fileName,
    readOptions: scene.readOptions,
    setup: { ...setupOf(scene), feedOverride: 1 },
    contender: scene.contenders.find(({ key }) => key === focused)!,
  };
  const answer = answered(
    await askSession((session) => session.exportSmoothed(request, proxy(report))),
  );
  if ('refusal' in answer) throw new ProgramError(answer.refusal.line, answer.refusal.message);
  const { text, deviation, movesBefore, movesAfter, notes } = answer.smoothed;
  const status: ExportStatus = {
    state: 'done',
    title: 'Exported. Simulate it before cutting.',
    text:
      `${scene.isolated ? 'The whole program: ' : ''}${counted(movesAfter, 'move')} in place of ${formatNumber(movesBefore, 1)}. ` +
      `Read back, it strays ${formatValue(deviation, unitOf('length', units), 3)} from the program.`,
    problems: notes,
  };
  return { content: text, status };
}

const EXPORTS = {
  smoothed: { subject: 'The smoothed G-code', suffix: '-smoothed', make: smoothed },
  setpoints: {
    subject: 'The setpoints',
    suffix: '-setpoints.csv',
    make: (report) => table(ofFocused('setpoints'), 'text/csv', report),
  },
  plotData: {
    subject: 'The plot data',
    suffix: '-plots.csv',
    make: (report) => table(plotTable(shownContenders()), 'text/csv', report),
  },
  fillets: {
    subject: 'The fillets',
    suffix: '-fillets.json',
    make: (report) => table(ofFocused('fillets'), 'application/json', report),
  },
  plotsSvg: { subject: 'The plots', suffix: '-plots.svg', make: () => plotsPicture().then(asSvg) },
  plotsPng: { subject: 'The plots', suffix: '-plots.png', make: () => plotsPicture().then(asPng) },
  viewportSvg: {
    subject: 'The viewport',
    suffix: '.svg',
    make: async () => asSvg(viewportPicture()),
  },
  viewportPng: { subject: 'The viewport', suffix: '.png', make: () => asPng(viewportPicture()) },
} satisfies Record<string, Export>;

export type ExportName = keyof typeof EXPORTS;

let running: AbortController | undefined;

function cancel(): void {
  running?.abort();
  showStatus(null);
  void askSession((session) => session.stopExport());
}

export async function runExport(name: ExportName): Promise<void> {
  const { subject, suffix, make }: Export = EXPORTS[name];
  const { fileName } = useScene.getState();
  const stem = stemOf(fileName);
  cancel();
  const { signal } = (running = new AbortController());
  let isOver = false;
  const report = (progress: number) => {
    const title = `Exporting ${subject.replace('The', 'the')}`;
    if (!signal.aborted && !isOver) showStatus({ state: 'running', title, progress, cancel });
  };
  report(0);
  try {
    // The results would be those of an earlier text.
    const { readError } = useResults.getState();
    if (readError && name !== 'smoothed')
      throw new ProgramError(readError.line ?? 1, readError.message);
    const made = await make(report);
    if (signal.aborted) return;
    const extension = suffix.includes('.') ? '' : fileName.slice(stem.length);
    download(stem + suffix + extension, made instanceof Blob ? made : made.content);
    showStatus(made instanceof Blob ? null : made.status);
  } catch (error) {
    if (signal.aborted) return;
    showStatus({
      state: 'refused',
      title: `${subject} cannot be exported.`,
      ...(error instanceof ProgramError
        ? { problems: [error] }
        : { text: (error as Error).message }),
    });
  } finally {
    isOver = true;
  }
}
