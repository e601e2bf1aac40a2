// The package's main entry loads the grammar of every CSS property, and its parts have no types.
declare module 'css-tree/parser' {
  export { parse as default } from 'css-tree';
}
