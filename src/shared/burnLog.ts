/** What was made of one column of a burn log, for the operator to check before anything is stored. */
export interface ColumnReading {
  /** As the file has it. A column with values and no heading has an empty one. */
  readonly heading: string
  /** A phrase such as "time, in GPS time" or "Δv, in mm/s". Null if the column is ignored. */
  readonly readAs: string | null
}
