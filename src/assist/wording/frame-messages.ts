/** The words that the bar needs before its editor has loaded. */
export const frameMessages = {
  /** The bar's name when the app gives it none. */
  search: 'Search',
  clear: 'Clear search',
};
