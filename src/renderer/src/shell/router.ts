import { createRouter, createWebHashHistory, type RouteRecordRaw, type Router } from 'vue-router'
import { listen } from '../core/bridge'
import { remember } from '../core/preferences'
import StartView from '../start/StartView.vue'

const ROUTES: RouteRecordRaw[] = [
  { path: '/overview', component: () => import('../overview/OverviewView.vue') },
  { path: '/fleet', component: () => import('../fleet/FleetView.vue') },
  { path: '/calendar', component: () => import('../calendar/CalendarView.vue') },
  { path: '/budgets', component: () => import('../budgets/BudgetsView.vue') },
  { path: '/history', component: () => import('../history/HistoryView.vue') },
  { path: '/lattice', redirect: '/deviations' },
  { path: '/deviations', component: () => import('../lattice/LatticeView.vue') },
  { path: '/forces', component: () => import('../forces/ForcesView.vue') },
  { path: '/compare', component: () => import('../compare/CompareView.vue') },
  { path: '/design', component: () => import('../design/DesignView.vue') },
  { path: '/scenario/:fresh(new)?', component: () => import('../scenario/ScenarioView.vue') },
  { path: '/new', component: StartView },
  { path: '/help/:page', component: () => import('../help/HelpView.vue') },
]

/** Opens on the route `last`, which is never Help, Compare or a new constellation. */
export function createConsoleRouter(last = '/overview'): Router {
  const router = createRouter({
    history: createWebHashHistory(),
    routes: [
      ...ROUTES,
      { path: '/', redirect: last },
      { path: '/:unknown(.+)', redirect: '/overview' },
    ],
  })
  router.afterEach(({ path }) => {
    if (!/^\/(help|compare|new|scenario\/new)/.test(path)) remember({ route: path })
  })
  listen((event) => {
    if (event.type === 'navigate') void router.push(event.route)
  })
  return router
}
