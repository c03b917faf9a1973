// ESLint's rules against cycles pass over `import type`, which ties two files together all the same.
export default {
  forbidden: [{ name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } }],
  options: {
    tsPreCompilationDeps: true,
    includeOnly: '^(src|grammar)/',
    exclude: '\\.test(-d)?\\.',
  },
};
