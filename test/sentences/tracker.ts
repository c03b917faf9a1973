import { defineSchema, valuesFrom } from 'querybar/core';
import { issues, trackerSchema } from '../../stories/tracker/issues.js';

const { fields, shortcuts } = trackerSchema;
const values = valuesFrom(issues);

export const schema = defineSchema({
  fields: { ...fields, label: { ...fields.label, values }, team: { ...fields.team, values } },
  shortcuts,
});

export const sentences = `
open bugs => is:open label:bug
closed issues with more than 10 comments => is:closed comments:>10
created this week => created:"this week"
help wanted => label:"help wanted"
payments team => team:payments
bugs without a team => label:bug -team:*
no team => -team:*
no comments => comments:0
most commented => sort:-comments
bug or feature for mobile => label:bug,feature team:mobile
perfomance => label:performance
open export bugs => is:open export label:bug
opened in february => created:2024-02
between 5 and 10 comments => comments:5..10
not closed and not a chore => -is:closed -label:chore
dark mode => nothing
fails on a slow connection => nothing
`;
