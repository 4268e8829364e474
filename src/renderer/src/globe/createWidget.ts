import {
  CesiumWidget,
  Color,
  Credit,
  CreditDisplay,
  DirectionalLight,
  Cartesian3,
  PerspectiveFrustum,
  ImageryLayer,
  TileMapServiceImageryProvider,
  buildModuleUrl,
} from 'cesium'
import { themeColour } from '../core/colours'
import { CoastImagery } from './CoastImagery'

/** The camera's closest approach to the Earth's centre: about 600 km above the surface. */
export const MIN_CAMERA_RADIUS_M = 7e6
/** Across the longer side. It is narrow, so that nearly a whole hemisphere shows. */
export const FIELD_OF_VIEW_RAD = Math.PI / 6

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
    baseLayer: ImageryLayer.fromProviderAsync(imagery, { brightness: 0.85, saturation: 0.8 }),
    creditContainer: credits,
    creditViewport: credits,
    useDefaultRenderLoop: false,
    requestRenderMode: true,
    maximumRenderTimeChange: Infinity,
    useBrowserRecommendedResolution: false,
    scene3DOnly: true,
    orderIndependentTranslucency: false,
    skyBox: false,
    skyAtmosphere: false,
    showRenderLoopErrors: false,
  })
  const { scene } = widget
  scene.backgroundColor = Color.fromCssColorString(themeColour('space', 'dark'))
  scene.globe.baseColor = Color.fromCssColorString(themeColour('raised', 'dark'))
  scene.globe.showGroundAtmosphere = false
  scene.fog.enabled = false

  scene.imageryLayers.addImageryProvider(new CoastImagery())
  scene.light = new DirectionalLight({ direction: Cartesian3.UNIT_X.clone(), intensity: 1 })
  scene.globe.enableLighting = true

  // Cesium otherwise lights the night side as the camera comes near.
  scene.globe.lightingFadeOutDistance = 1
  scene.globe.lightingFadeInDistance = 2
  if (scene.camera.frustum instanceof PerspectiveFrustum)
    scene.camera.frustum.fov = FIELD_OF_VIEW_RAD
  scene.screenSpaceCameraController.minimumZoomDistance = MIN_CAMERA_RADIUS_M
  scene.screenSpaceCameraController.maximumZoomDistance = 9e8
  // Multisampling doubles the time of a frame where there is no graphics card.
  if (isDrawnInSoftware(widget.canvas)) scene.msaaSamples = 1
  return widget
}

function isDrawnInSoftware(canvas: HTMLCanvasElement): boolean {
  const context = canvas.getContext('webgl2') ?? canvas.getContext('webgl')
  const info = context?.getExtension('WEBGL_debug_renderer_info')
  return Boolean(
    info &&
    /swiftshader|llvmpipe|basic render/i.test(
      String(context?.getParameter(info.UNMASKED_RENDERER_WEBGL)),
    ),
  )
}
