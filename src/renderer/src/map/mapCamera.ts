/** What part of an equirectangular map is on the screen. The map repeats to the east and west. */
import { wrappedDeg, type LongitudeLatitude } from '../globe/earthFixed'
import type { PixelSize } from '../ui/useSize'

export interface MapCamera extends PixelSize {
  readonly centre: LongitudeLatitude
  readonly pxPerDeg: number
}

/** About a metre to a pixel. */
const MOST_PX_PER_DEG = 100_000

/** No wider than the world, and with no empty room at a pole that panning could fill. */
export function mapCameraAt(
  [longitudeDeg, latitudeDeg]: LongitudeLatitude,
  wantedPxPerDeg: number,
  size: PixelSize,
): MapCamera {
  const pxPerDeg = Math.max(size.widthPx / 360, Math.min(MOST_PX_PER_DEG, wantedPxPerDeg))
  const furthestDeg = Math.max(0, 90 - size.heightPx / 2 / pxPerDeg)
  return {
    widthPx: size.widthPx,
    heightPx: size.heightPx,
    pxPerDeg,
    centre: [wrappedDeg(longitudeDeg), Math.max(-furthestDeg, Math.min(furthestDeg, latitudeDeg))],
  }
}

/** Of the copy of the point that is nearest to the centre. */
export function toPixels(
  { centre, pxPerDeg, widthPx, heightPx }: MapCamera,
  [longitudeDeg, latitudeDeg]: LongitudeLatitude,
): [xPx: number, yPx: number] {
  return [
    widthPx / 2 + pxPerDeg * wrappedDeg(longitudeDeg - centre[0]),
    heightPx / 2 - pxPerDeg * (latitudeDeg - centre[1]),
  ]
}

/** The point under a pixel. Its longitude is not wrapped. */
export function toDegrees(
  { centre, pxPerDeg, widthPx, heightPx }: MapCamera,
  xPx: number,
  yPx: number,
): LongitudeLatitude {
  return [centre[0] + (xPx - widthPx / 2) / pxPerDeg, centre[1] - (yPx - heightPx / 2) / pxPerDeg]
}

/** The point under the pixel stays there. */
export function magnified(camera: MapCamera, factor: number, xPx: number, yPx: number): MapCamera {
  const { pxPerDeg, widthPx, heightPx } = mapCameraAt(
    camera.centre,
    factor * camera.pxPerDeg,
    camera,
  )
  const about = { ...camera, pxPerDeg, centre: toDegrees(camera, xPx, yPx) }
  return mapCameraAt(toDegrees(about, widthPx - xPx, heightPx - yPx), pxPerDeg, camera)
}

export function dragged(camera: MapCamera, rightPx: number, downPx: number): MapCamera {
  return mapCameraAt(
    toDegrees(camera, camera.widthPx / 2 - rightPx, camera.heightPx / 2 - downPx),
    camera.pxPerDeg,
    camera,
  )
}
