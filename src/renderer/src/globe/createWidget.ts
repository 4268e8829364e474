import {
  CesiumWidget,
  Color,
  Credit,
  CreditDisplay,
  ImageryLayer,
  TileMapServiceImageryProvider,
  buildModuleUrl,
} from 'cesium'
import { themeColour } from '../core/colours'

/** The camera's closest approach to the Earth's centre: about 600 km above the surface. */
export const MIN_CAMERA_RADIUS_M = 7e6

/**
 * A bare globe with the bundled imagery, and no render loop of its own.
 * @throws if the machine has no WebGL.
 */
export function createWidget(container: HTMLElement): CesiumWidget {
  const imagery = TileMapServiceImageryProvider.fromUrl(
    buildModuleUrl('Assets/Textures/NaturalEarthII'),
  )
  // Cesium's credit line links to the web and adds styles that the content policy forbids. It goes
  // in a detached shadow root, and the legend gives the credit instead.
  CreditDisplay.cesiumCredit = new Credit('CesiumJS')
  const credits = document.createElement('div')
  document.createElement('div').attachShadow({ mode: 'open' }).append(credits)

  const widget = new CesiumWidget(container, {
    baseLayer: ImageryLayer.fromProviderAsync(imagery, { brightness: 0.62, saturation: 0.75 }),
    creditContainer: credits,
    creditViewport: credits,
    useDefaultRenderLoop: false,
    requestRenderMode: true,
    maximumRenderTimeChange: Infinity,
    useBrowserRecommendedResolution: false,
    scene3DOnly: true,
    skyBox: false,
    showRenderLoopErrors: false,
  })
  const { scene } = widget
  scene.backgroundColor = Color.fromCssColorString(themeColour('ground', 'dark'))
  scene.globe.baseColor = Color.fromCssColorString(themeColour('raised', 'dark'))
  scene.globe.showGroundAtmosphere = false
  scene.fog.enabled = false
  scene.screenSpaceCameraController.minimumZoomDistance = MIN_CAMERA_RADIUS_M
  scene.screenSpaceCameraController.maximumZoomDistance = 9e8
  return widget
}
