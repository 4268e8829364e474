import { createRouter, createWebHashHistory } from 'vue-router'
import { listen } from '../core/bridge'

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/overview', component: () => import('../overview/OverviewView.vue') },
    { path: '/fleet', component: () => import('../fleet/FleetView.vue') },
    { path: '/calendar', component: () => import('../calendar/CalendarView.vue') },
    { path: '/budgets', component: () => import('../budgets/BudgetsView.vue') },
    { path: '/history', component: () => import('../history/HistoryView.vue') },
    { path: '/lattice', component: () => import('../lattice/LatticeView.vue') },
    { path: '/forces', component: () => import('../forces/ForcesView.vue') },
    { path: '/compare', component: () => import('../compare/CompareView.vue') },
    { path: '/design', component: () => import('../design/DesignView.vue') },
    { path: '/scenario/:fresh(new)?', component: () => import('../scenario/ScenarioView.vue') },
    { path: '/:unknown(.*)', redirect: '/overview' },
  ],
})

listen((event) => {
  if (event.type === 'navigate') void router.push(event.route)
})
