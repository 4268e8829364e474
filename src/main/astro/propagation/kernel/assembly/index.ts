/** The kernel, in AssemblyScript: the two sums that take most of a propagation's time. */
export { ACCELERATION, allocateField, geopotential } from './geopotential'
export { density, MEANS, SPECIES } from './nrlmsise00'
export { HARMONICS, MAX_POWERS, TERM_COUNTS, TERMS } from './variations'
