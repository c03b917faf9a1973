/** Classes to add to the parts that every bar has. */
export interface BarClassNames extends ListClassNames {
  /** The visible box, with the border. */
  box?: string;
  chip?: string;
  placeholder?: string;
  /** The button that empties the bar. */
  clear?: string;
  /** The query in plain words, under the box. */
  description?: string;
}

/** A part's own classes, followed by those that an app adds. */
export function classes(own: string, added: string | undefined): string {
  return added ? `${own} ${added}` : own;
}

/** Classes to add to a popup and its list. */
export interface ListClassNames {
  /** Whatever opens: a list, a menu, a calendar or a value editor. */
  popup?: string;
  list?: string;
  /** The heading over a group of rows. */
  heading?: string;
  option?: string;
}
