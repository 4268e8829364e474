/** Time is counted in revolutions from the start. An offset is in seconds behind the middle of the box. */
import { mean } from '../../../astro/math/statistics'

/** A probe's offset over time: that of its flight with no burn, plus the straight line that burns add. */
export class Course {
  constructor(
    private readonly unattendedS: readonly number[],
    private readonly from = 0,
    private readonly fromS = unattendedS[0],
    private readonly slopeS = 0,
  ) {}

  at(revolution: number, slopeS = this.slopeS): number {
    const { unattendedS, from, fromS } = this
    return fromS + unattendedS[revolution] - unattendedS[from] + slopeS * (revolution - from)
  }

  slopeTo(revolution: number, offsetS: number): number {
    return (offsetS - this.at(revolution, 0)) / (revolution - this.from)
  }

  startingAt(revolution: number, offsetS: number, slopeS = this.slopeS): Course {
    return new Course(this.unattendedS, revolution, offsetS, slopeS)
  }

  steeredTo(revolution: number, offsetS: number): Course {
    return this.startingAt(this.from, this.fromS, this.slopeTo(revolution, offsetS))
  }
}

/** The latest aim that keeps every course within `roomS`, and of those the one that takes least change. */
export function longestCycle(
  courses: readonly Course[],
  due: number,
  until: number,
  roomS: number,
): { next: number; offsetS: number } {
  const slopes = courses.map(() => ({ least: -Infinity, most: Infinity }))
  let cycle = { next: due, offsetS: 0 }
  for (let next = due + 1; next <= until; next++) {
    let [leastS, mostS] = [-roomS, roomS]
    courses.forEach((course, index) => {
      const range = slopes[index]
      range.least = Math.max(range.least, course.slopeTo(next, -roomS))
      range.most = Math.min(range.most, course.slopeTo(next, roomS))
      leastS = Math.max(leastS, course.at(next, range.least))
      mostS = Math.min(mostS, course.at(next, range.most))
    })
    if (leastS > mostS) break
    const presentS = mean(courses.map((course) => course.at(next)))
    cycle = { next, offsetS: Math.max(leastS, Math.min(mostS, presentS)) }
  }
  return cycle
}
