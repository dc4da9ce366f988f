; A statement at any depth, and a clause of a `match`.
[
  (assert_statement)
  (break_statement)
  (case_clause)
  (continue_statement)
  (decorated_definition)
  (delete_statement)
  (expression_statement)
  (for_statement)
  (future_import_statement)
  (global_statement)
  (if_statement)
  (import_from_statement)
  (import_statement)
  (match_statement)
  (nonlocal_statement)
  (pass_statement)
  (raise_statement)
  (return_statement)
  (try_statement)
  (type_alias_statement)
  (while_statement)
  (with_statement)
] @unit

; A definition with decorators is a unit together with them.
(module
  [
    (class_definition)
    (function_definition)
  ] @unit)

(block
  [
    (class_definition)
    (function_definition)
  ] @unit)
