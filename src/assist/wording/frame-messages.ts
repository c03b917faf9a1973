/** The words that a bar needs before its editor has loaded. The rest would take the deferred bar past its size. */
export const frameMessages = {
  /** The bar's name when the app gives it none. */
  search: 'Search',
  clear: 'Clear search',
};
