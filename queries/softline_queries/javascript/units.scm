; A statement in a list of statements.
(program
  (statement) @unit)

(statement_block
  (statement) @unit)

(switch_case
  body: (_) @unit)

(switch_default
  body: (_) @unit)

[
  (switch_case)
  (switch_default)
] @unit

; A member of a class.
(class_body
  member: (_) @unit)
