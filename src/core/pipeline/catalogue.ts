/**
 * Every method with its prose. The site's registry has none, so that the first screen stays small:
 * read a card or an option's help from here, in code that is loaded on demand.
 */
import type { MethodInfo, Stage } from '../method/method.ts';
import { METHODS } from './registry.ts';

export type CatalogueEntry = MethodInfo & { readonly stage: Stage };

export const CATALOGUE: readonly CatalogueEntry[] = METHODS;

export const entryOf = (stage: Stage, id: string): CatalogueEntry | undefined =>
  CATALOGUE.find((entry) => entry.stage === stage && entry.id === id);
