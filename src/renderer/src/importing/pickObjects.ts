import { pickedBy, termsOf } from '../../../shared/picking'
import { MAX_UNPICKED, type ImportPreview } from '../../../shared/tracking'

export type PreviewObject = ImportPreview['objects'][number]

/** The objects that are ticked when the import dialog opens. */
export function defaultPick({ objects, constellationId }: ImportPreview): readonly PreviewObject[] {
  const known = objects.filter(({ knownAs }) => knownAs !== null)
  // A catalogue that holds a known fleet among many others is most likely meant for that fleet.
  if (constellationId !== null && known.length < objects.length / 2) return known
  return objects.length <= MAX_UNPICKED ? objects : []
}

/** Matches as `--pick` does. A term that matches nothing is tried as part of an alias. */
export function filterObjects(
  objects: readonly PreviewObject[],
  filter: string,
): readonly PreviewObject[] {
  if (filter.trim() === '') return objects
  const matches = (term: string): PreviewObject[] => {
    const exact = pickedBy(term, objects)
    if (exact.length > 0 || term.trim().length < 2) return exact
    return pickedBy(`*${term.trim()}*`, objects)
  }
  const found = new Set(termsOf(filter, objects).flatMap(matches))
  return objects.filter((object) => found.has(object))
}
