/**
 * Figures from Arnas, Casanova and Tresaco, "Relative and Absolute Station-Keeping for 2D Lattice
 * Flower Constellations". A row is a plane.
 */

// prettier-ignore
export const TABLE_1_KM = [
  29600.137, 29598.872, 29597.165, 29597.843, 29599.783, 29599.784, 29597.845, 29597.166, 29598.874,
  29599.524, 29599.976, 29598.165, 29597.085, 29598.519, 29600.101, 29599.218, 29597.329, 29597.554,
  29598.167, 29599.978, 29599.522, 29597.553, 29597.329, 29599.216, 29600.101, 29598.522, 29597.085,
]

/** Three entries are misread in our scan, and restored from those with the same semi-major axis. */
// prettier-ignore
export const TABLE_4_MPS = [
  159.2758, 159.2792, 159.2838, 159.2820, 159.2768, 159.2768, 159.2820, 159.2838, 159.2792,
  159.2775, 159.2763, 159.2811, 159.2840, 159.2802, 159.2759, 159.2783, 159.2834, 159.2828,
  159.2811, 159.2762, 159.2775, 159.2828, 159.2834, 159.2783, 159.2759, 159.2802, 159.2840,
]
