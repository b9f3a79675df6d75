/** An example's settings are there to teach, and would misjudge a real part. The user's come back. */
import { DEFAULT_TOLERANCE } from '../../core/pipeline/plan.ts';
import { type Scene, useScene } from '../../state/scene.ts';
import { EXAMPLES } from './examples.ts';

const NAMES = [
  'machine',
  'contenders',
  'tolerance',
  'angularTolerance',
  'overrideTolerance',
  'feedOverride',
] as const;

type Settings = Pick<Scene, (typeof NAMES)[number]>;

const settingsFrom = (valueOf: (name: keyof Settings) => unknown) =>
  Object.fromEntries(NAMES.map((name) => [name, valueOf(name)])) as Settings;

interface Loan {
  readonly own: Settings;
  /** As the example set them. Null for a lesson, where the user's changes are only exercises. */
  readonly lent: Settings | null;
}

/** By the id of the scene that has the loan. */
const loans = new Map<string, Loan>();

/** What a program of the user's own is opened with. */
export function ownSettings(): Settings {
  const scene = useScene.getState();
  const loan = loans.get(scene.id);
  const settings = settingsFrom((name) =>
    loan && (!loan.lent || loan.lent[name] === scene[name]) ? loan.own[name] : scene[name],
  );
  // The first scene, and an example that was reloaded, have no loan on record.
  const { fileName, tolerance, example } = scene;
  const isExample =
    example?.tolerance === tolerance ||
    EXAMPLES.some((e) => e.fileName === fileName && e.tolerance === tolerance);
  return {
    ...settings,
    ...(isExample && !loan && { tolerance: DEFAULT_TOLERANCE }),
    contenders: settings.contenders.map((contender) => ({
      ...contender,
      cornerOptions: undefined,
    })),
  };
}

/** `open` must open a new scene. */
export function lendSettings(by: 'example' | 'lesson', open: () => void): void {
  const own = ownSettings();
  open();
  const scene = useScene.getState();
  loans.set(scene.id, { own, lent: by === 'example' ? settingsFrom((name) => scene[name]) : null });
}
