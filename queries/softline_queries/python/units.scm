; A statement at any depth. The clauses of a `match` are the statements of its block.
(module
  [
    (_simple_statement)
    (_compound_statement)
  ] @unit)

(block
  [
    (_simple_statement)
    (_compound_statement)
    (case_clause)
  ] @unit)
