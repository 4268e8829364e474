import { LRUCache } from 'lru-cache'
import type {
  CheaperStrategy,
  DesignReport,
  ShapeRanges,
  ShapeSearch,
  StrategyRow,
} from '../../../shared/design'
import type { Scenario } from '../../../shared/scenario'
import { earthData } from '../../astro/environment/earthData'
import type { PlanSummary } from '../../planning/model/Plan'
import type { JobSlot } from '../session/JobSlot'
import { compareStrategies, findCheaper } from './compare'
import { reportDesign, searchShapes } from './design'

/** Enough for the last few drafts and revisions that an operator goes back and forth between. */
const MAX_KEPT = 12

/** A console's slow questions. The latest answers are kept, so that coming back to a view is free. */
export class Studies {
  private readonly answers = new LRUCache<string, Promise<unknown>>({ max: MAX_KEPT })
  private readonly closing = new AbortController()
  private earth = earthData()

  constructor(private readonly job: JobSlot) {}

  comparison(scenario: Scenario): Promise<StrategyRow[]> {
    return this.kept(['comparison', scenario], () =>
      this.job.run('Comparing strategies', (options) => compareStrategies(scenario, options)),
    )
  }

  /** Runs in the background, outside the job slot, since the operator did not ask for it. */
  cheaper(plan: PlanSummary): Promise<CheaperStrategy | null> {
    return this.kept(['cheaper', plan.scenario, plan.campaigns], () =>
      findCheaper(plan, this.closing.signal),
    )
  }

  tables(scenario: Scenario): Promise<DesignReport> {
    return this.kept(['tables', scenario], () =>
      this.job.run('Working out the tables', (options) => reportDesign(scenario, options)),
    )
  }

  shapes(scenario: Scenario, ranges: ShapeRanges): Promise<ShapeSearch> {
    return this.kept(['shapes', scenario, ranges], () =>
      this.job.run('Searching e and i', (options) => searchShapes(scenario, ranges, options)),
    )
  }

  close(): void {
    this.closing.abort()
  }

  private kept<T>(question: unknown, ask: () => Promise<T>): Promise<T> {
    if (this.earth !== earthData()) this.answers.clear()
    this.earth = earthData()
    const key = JSON.stringify(question)
    const answer = (this.answers.get(key) as Promise<T> | undefined) ?? ask()
    this.answers.set(key, answer)
    answer.catch(() => this.answers.delete(key))
    return answer
  }
}
