/** For the linter. The type checker reads the components themselves. */
declare module '*.vue' {
  const component: import('vue').Component
  export default component
}
