/** The methods as the pickers list them. */
import { FAMILIES, type Stage } from '../../core/method/method.ts';
import { CATALOGUE, type CatalogueEntry } from '../../core/pipeline/catalogue.ts';
import { DEFAULT_METHODS } from '../../core/pipeline/registry.ts';

export interface MethodGroup {
  readonly title: string;
  readonly methods: readonly CatalogueEntry[];
}

export const isDefault = ({ stage, id }: CatalogueEntry): boolean => DEFAULT_METHODS[stage] === id;

/** By family. The stage's default leads its family, and that family leads the rest. */
export function groupsOf(
  stage: Stage,
  isListed: (method: CatalogueEntry) => boolean = () => true,
): MethodGroup[] {
  const methods = CATALOGUE.filter((method) => method.stage === stage && isListed(method)).sort(
    (a, b) => Number(isDefault(b)) - Number(isDefault(a)),
  );
  const families = new Set([methods[0].family, ...Object.keys(FAMILIES)]);
  return [...families]
    .map((family) => ({
      title: FAMILIES[family as keyof typeof FAMILIES],
      methods: methods.filter((method) => method.family === family),
    }))
    .filter((group) => group.methods.length > 0);
}
