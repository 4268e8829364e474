export interface UtcEra {
  /** The midnight that opens the era, in milliseconds since 1970 with leap seconds left out. */
  readonly fromUnixMs: number
  readonly taiMinusUtcS: number
}

// prettier-ignore
const ERA_STARTS = [
  '1972-01', '1972-07', '1973-01', '1974-01', '1975-01', '1976-01', '1977-01', '1978-01', '1979-01',
  '1980-01', '1981-07', '1982-07', '1983-07', '1985-07', '1988-01', '1990-01', '1991-01', '1992-07',
  '1993-07', '1994-07', '1996-01', '1997-07', '1999-01', '2006-01', '2009-01', '2012-07', '2015-07',
  '2017-01',
]

/** TAI − UTC through IERS Bulletin C 72: 10 s in 1972, and one more in each era since. */
export const UTC_ERAS: readonly UtcEra[] = ERA_STARTS.map((month, index) => ({
  fromUnixMs: Date.parse(`${month}-01T00:00:00Z`),
  taiMinusUtcS: 10 + index,
}))
