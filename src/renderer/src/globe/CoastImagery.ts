import { GridImageryProvider } from 'cesium'
import { themeColour } from '../core/colours'
import { landFor, paintLand } from './coastlines'

const TILE_PX = 512
/** The bundled imagery is a blur beyond the first of these levels, and plain land has replaced it by the second. */
const FADE_LEVELS = [2, 5]

/** Tiles of sea and coast, drawn from vectors at each level so that they stay sharp. The imagery shows through the land. */
export class CoastImagery extends GridImageryProvider {
  constructor() {
    super({ tileWidth: TILE_PX, tileHeight: TILE_PX })
  }

  override async requestImage(x: number, y: number, level: number): Promise<HTMLCanvasElement> {
    const tileDeg = 180 / 2 ** level
    const pxPerDeg = TILE_PX / tileDeg
    const land = await landFor(pxPerDeg)
    const canvas = Object.assign(document.createElement('canvas'), {
      width: TILE_PX,
      height: TILE_PX,
    })
    // Kept in main memory, since it is drawn once and then copied to a texture.
    const context = canvas.getContext('2d', { willReadFrequently: true })
    if (!context) return canvas

    context.fillStyle = themeColour('sea', 'dark')
    context.fillRect(0, 0, TILE_PX, TILE_PX)
    context.scale(pxPerDeg, pxPerDeg)
    context.translate(180 - x * tileDeg, 90 - y * tileDeg)
    context.globalCompositeOperation = 'destination-out'
    paintLand(context, land, 'areas')

    const [from, to] = FADE_LEVELS
    context.globalCompositeOperation = 'source-over'
    context.globalAlpha = Math.max(0, Math.min(1, (level - from) / (to - from)))
    context.fillStyle = themeColour('land', 'dark')
    if (context.globalAlpha > 0) paintLand(context, land, 'areas')

    context.globalAlpha = 1
    context.strokeStyle = themeColour('coast', 'dark')
    context.lineWidth = 1 / pxPerDeg
    context.lineJoin = 'round'
    paintLand(context, land, 'coasts')
    return canvas
  }
}
